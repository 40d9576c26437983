import { parseIsoDate } from '../value/iso-date.js';
import { isDate } from '../value/kinds.js';
import { partOf } from './date-format.js';
import { buildIntl } from './formatter.js';

/** Whether a value that is known to be a date names a day and no instant. */
export function isDayOnly(value: unknown): boolean {
  return typeof value === 'string' && !/\d[T ]\d/i.test(value);
}

/**
 * Reads a Date or ISO 8601 text as a Date whose UTC fields show the clock in `timeZone`.
 * A day without a time is the same day everywhere, and is not shifted.
 */
export function wallClock(timeZone: string, name: string): (value: unknown) => Date | undefined {
  const offsets =
    timeZone === 'UTC'
      ? undefined
      : buildIntl(
          () => new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' }),
          name,
          "an IANA time zone, such as 'Europe/Paris'",
          timeZone,
        );
  return (value) => {
    const date = typeof value === 'string' ? parseIsoDate(value) : value;
    if (!isValid(date)) return undefined;
    if (!offsets || isDayOnly(value)) return date;
    const shifted = new Date(date.getTime() + offsetAt(offsets, date.getTime()));
    return isValid(shifted) ? shifted : undefined;
  };
}

function isValid(value: unknown): value is Date {
  return isDate(value) && !Number.isNaN(value.getTime());
}

/** In milliseconds, from text such as `GMT`, `GMT+05:30` or `GMT-04:56:02`. */
function offsetAt(offsets: Intl.DateTimeFormat, time: number): number {
  const text = partOf(offsets, time, 'timeZoneName') ?? '';
  const [hours = 0, minutes = 0, seconds = 0] = text.match(/\d+/g)?.map(Number) ?? [];
  return (text.includes('+') ? 1000 : -1000) * (hours * 3600 + minutes * 60 + seconds);
}
