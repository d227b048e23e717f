/** How a number is written: `%#.8x` has the conversion x, the precision 8 and the prefix 0x. */
export interface NumberFormat {
  readonly conversion: "u" | "d" | "x" | "X";
  /** The least number of digits. */
  readonly precision: number;
  readonly prefix: "" | "0x";
}

export const UNSIGNED: NumberFormat = { conversion: "u", precision: 0, prefix: "" };

const LETTER_DIGITS = { u: "", d: "", x: "a-f", X: "A-F" };

export function sameFormat(first: NumberFormat, second: NumberFormat): boolean {
  return (
    first.conversion === second.conversion && first.precision === second.precision && first.prefix === second.prefix
  );
}

/** The regex for any number in this format. */
export function wildcardFor({ conversion, precision, prefix }: NumberFormat): string {
  const letters = LETTER_DIGITS[conversion];
  const digit = `[0-9${letters}]`;
  const digits = precision ? `([1-9${letters}]${digit}*)?${digit}{${precision}}` : `${digit}+`;
  return `${conversion === "d" ? "-?" : prefix}${digits}`;
}

/** Undefined for a negative value in a format that has no sign. */
export function formatNumber(value: bigint, { conversion, precision, prefix }: NumberFormat): string | undefined {
  if (value < 0n && conversion !== "d") return undefined;
  const digits = (value < 0n ? -value : value).toString(LETTER_DIGITS[conversion] ? 16 : 10).padStart(precision, "0");
  return `${value < 0n ? "-" : ""}${prefix}${conversion === "X" ? digits.toUpperCase() : digits}`;
}

/** `text` is something that matched this format. */
export function readNumber(text: string, { conversion, prefix }: NumberFormat): bigint {
  return BigInt(LETTER_DIGITS[conversion] ? `0x${text.slice(prefix.length)}` : text);
}
