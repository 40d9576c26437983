/** Whether text is one number in plain decimal notation: `-1.5`, `.5`, `1e3`, but not `1,000`, `0x10` or `''`. */
export function isDecimalText(text: string): boolean {
  return /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/.test(text);
}
