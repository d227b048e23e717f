/** No system but Windows has an exit status beyond this, on either side of zero. */
export const MAX_PORTABLE_STATUS = 255;

/** The large ones are known, and looked up, in hexadecimal. */
export function formatStatus(status: number): string {
  return Math.abs(status) > MAX_PORTABLE_STATUS ? `0x${(status >>> 0).toString(16)}` : String(status);
}
