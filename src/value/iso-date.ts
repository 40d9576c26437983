const ISO_DATE =
  /^(\d{4}-\d\d-(\d\d))(?:[Tt ]((?:[01]\d|2[0-3]):\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?(?:[Zz]|([+-]\d\d):?(\d\d)?)?)?$/;

/**
 * Reads an ISO 8601 date or date-time. Without a zone it is UTC, so that the result is the same on
 * every machine. Any other text, and a day that does not exist, gives undefined.
 */
export function parseIsoDate(text: string): Date | undefined {
  const match = ISO_DATE.exec(text);
  if (!match) return undefined;
  const [, day, dayOfMonth, time = '00:00', seconds = '00', fraction = '', zoneHours, zoneMinutes = '00'] =
    match;
  // Date.parse turns 30 February into a day in March.
  if (new Date(`${day}T00:00Z`).getUTCDate() !== Number(dayOfMonth)) return undefined;
  const zone = zoneHours ? `${zoneHours}:${zoneMinutes}` : 'Z';
  const date = new Date(`${day}T${time}:${seconds}.${fraction.padEnd(3, '0').slice(0, 3)}${zone}`);
  return Number.isNaN(date.getTime()) ? undefined : date;
}
