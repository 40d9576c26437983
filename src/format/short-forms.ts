const ACRONYMS =
  'API CPU CSS CSV DNS EAN FAQ GPS GUID HTML HTTP HTTPS IBAN ID IP IPv4 IPv6 ISBN ISO JSON JWT OAuth OS PDF ' +
  'SHA SKU SMS SQL SSH SSL SSN SSO TCP TLS TTL UI URI URL UTC UTF UUID VAT XML';

const EXPANSIONS = {
  acct: 'account',
  addr: 'address',
  amt: 'amount',
  avg: 'average',
  dept: 'department',
  dob: 'date of birth',
  msg: 'message',
  num: 'number',
  pct: 'percent',
  qty: 'quantity',
};

let shortForms: Map<string, string> | undefined;

/** How a common short form, given in lower case, is written out. */
export function shortForm(word: string): string | undefined {
  shortForms ??= new Map([
    ...ACRONYMS.split(' ').map((acronym) => [acronym.toLowerCase(), acronym] as const),
    ...Object.entries(EXPANSIONS),
  ]);
  return shortForms.get(word);
}
