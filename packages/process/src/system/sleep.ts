/** Node's own, in timers/promises, would be one more module for each worker to load. */
export function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
