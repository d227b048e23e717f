/** `value` as printf's "%.*f" writes it. `toFixed` alone rounds an exact tie, such as 3.125, up and not to even. */
export function decimal(value: number, places: number): string {
  const isTie = Math.abs(value * 2 ** (places + 1)) % 2 === 1;
  if (!isTie) return value.toFixed(places);
  const truncated = value.toFixed(places + 1).replace(/\.?5$/, "");
  return Number(truncated.at(-1)) % 2 === 0 ? truncated : value.toFixed(places);
}
