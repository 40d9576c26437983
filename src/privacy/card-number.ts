/** Prefixes and lengths of Visa, Mastercard, American Express, Diners Club, JCB, Discover and UnionPay. */
const ISSUED =
  /^(?:4\d{12}(?:\d{3}){0,2}|(?:5[1-5]|2[2-7])\d{14}|3[47]\d{13}|3[0689]\d{12}(?:\d\d)?|(?:35|6[0245])\d{14,17})$/;

/** One in ten runs of digits passes the Luhn check, so the issuer's prefix is needed to rule out timestamps. */
export function isCardNumber(text: string): boolean {
  const digits = text.replace(/[ -]/g, '');
  if (!ISSUED.test(digits)) return false;
  let sum = 0;
  for (let fromEnd = 0; fromEnd < digits.length; fromEnd++) {
    const term = Number(digits[digits.length - 1 - fromEnd]) * (1 + (fromEnd % 2));
    sum += term > 9 ? term - 9 : term;
  }
  return sum % 10 === 0;
}
