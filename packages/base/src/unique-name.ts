/** A name for a temporary file, which nothing else will have chosen. */
export function uniqueName(prefix: string): string {
  return `${prefix}-${process.pid}-${Math.random().toString(36).slice(2)}`;
}
