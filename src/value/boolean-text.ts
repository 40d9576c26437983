/** Reads `true`, `yes` and `1`, or `false`, `no` and `0`, in any case. Other text gives undefined. */
export function parseBoolean(text: string): boolean | undefined {
  return /^(?:true|yes|1)$/i.test(text) ? true : /^(?:false|no|0)$/i.test(text) ? false : undefined;
}
