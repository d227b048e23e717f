const DIGITS = Object.entries({
  M: 1000,
  CM: 900,
  D: 500,
  CD: 400,
  C: 100,
  XC: 90,
  L: 50,
  XL: 40,
  X: 10,
  IX: 9,
  V: 5,
  IV: 4,
  I: 1,
});

export function toRoman(number: number): string {
  const digit = DIGITS.find(([, value]) => value <= number);
  return digit ? digit[0] + toRoman(number - digit[1]) : "";
}

export function fromRoman(numeral: string): number {
  const digit = DIGITS.find(([letters]) => numeral.startsWith(letters));
  return digit ? digit[1] + fromRoman(numeral.slice(digit[0].length)) : 0;
}
