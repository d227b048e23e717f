// A regex with \p is slow to make, so these stand inside the functions, where only a run that needs them pays.

/** What each is taken for, then the characters that are taken for it. The letters are Cyrillic and Greek. */
const TWINS =
  "'‘’‚′ʼ´ \"“”„″ -‐‑‒–—− /⁄∕ *∗ x×х aа cс eе iі jј oоο pр sѕ yу AАΑ BВΒ CС EЕΕ HНΗ IІΙ KКΚ MМΜ NΝ OОΟ PРΡ TТΤ XХΧ YΥ ZΖ";

const PLAIN_NAMES: Readonly<Record<string, string>> = { " ": "a space", "\t": "a tab", "\r": "a carriage return (CR)" };
const ESCAPES: Readonly<Record<string, string>> = { "\t": "\\t", "\r": "\\r", "\x1b": "\\e" };

/**
 * Says how two lines differ, if it is only in what the eye misses: "column 4 has a tab where a space is expected".
 * Undefined if they are equal, or if anyone can see the difference.
 */
export function describeLookAlike(expected: string, actual: string): string | undefined {
  if (expected === actual || appearanceOf(expected) !== appearanceOf(actual)) return undefined;
  const [wanted, found] = [unitsOf(expected), unitsOf(actual)];
  let index = 0;
  while (wanted[index] === found[index]) index++;
  const column = `column ${[...found.slice(0, index).join("")].length + 1}`;
  const [left, right] = [wanted[index], found[index]];
  const isExtra = (unit: string, other: string | undefined): boolean =>
    other === undefined || (looksOf(unit) !== looksOf(other) && looksOf(unit).trim() === "" && looksOf(other) !== "");
  if (right !== undefined && isExtra(right, left)) return `${column} has ${nameOf(right)} that is not expected`;
  if (right === undefined || isExtra(left!, right)) return `${column} lacks ${nameOf(left!)} that is expected`;
  return `${column} has ${nameOf(right)} where ${nameOf(left!)} is expected`;
}

/** Spells out the characters that show as nothing or as a space: `\t`, `\r`, `\e` and `<U+00A0>`. */
export function showInvisible(text: string): string {
  const hardToSee = /(?![ \n])[\p{Cc}\p{Cf}\p{Z}\p{Default_Ignorable_Code_Point}]/gu;
  return text.replace(hardToSee, (character) => ESCAPES[character] ?? `<${codesOf(character)}>`);
}

/** The text with plain characters in place of odd ones that look the same, and one space for each run of blanks. */
export function withPlainLooks(text: string): string {
  return (/[^ -~]/.test(text) ? unitsOf(text).map(looksOf).join("") : text).replace(/ +/g, " ");
}

/** The line with as few of its odd characters made plain as `accepts` needs. Undefined if that does not help. */
export function nearestLookAlike(line: string, accepts: (line: string) => boolean): string | undefined {
  if (appearanceOf(line) === line || !accepts(appearanceOf(line))) return undefined;
  const units = unitsOf(line);
  const looks = units.map(looksOf);
  const end = looks.findLastIndex((look) => look.trim() !== "") + 1;
  let previous = "";
  const chosen = looks.map((look, index) => {
    const isSpare = index >= end || (look === " " && previous === " ");
    previous = look || previous;
    return isSpare ? "" : look;
  });
  for (const [index, unit] of units.entries()) {
    if (chosen[index] !== unit && accepts(chosen.with(index, unit).join(""))) chosen[index] = unit;
  }
  return chosen.join("");
}

/** The same for any two lines that look alike. */
function appearanceOf(line: string): string {
  return withPlainLooks(line).replace(/ $/, "");
}

/** The characters of a line as a reader counts them: each with the accents on it, or a terminal's control sequence. */
function unitsOf(line: string): string[] {
  return line.match(/\x1b\[[0-?]*[ -/]*[@-~]|\P{M}\p{M}*|\p{M}+/gsu) ?? [];
}

function looksOf(unit: string): string {
  if (unit.startsWith("\x1b[")) return "";
  if (/^[\t\p{Zs}\p{Zl}\p{Zp}\x85]/u.test(unit)) return " ";
  const twin = unit.length === 1 ? TWINS.indexOf(unit) : -1;
  const unseen = /[\p{Cc}\p{Cf}\p{Default_Ignorable_Code_Point}]/gu;
  return twin < 0 ? unit.replace(unseen, "").normalize("NFKC") : TWINS[TWINS.lastIndexOf(" ", twin) + 1]!;
}

function nameOf(unit: string): string {
  if (unit.startsWith("\x1b[")) return `a colour or terminal code (${showInvisible(unit)})`;
  const names: readonly (readonly [RegExp, string])[] = [
    [/^\xa0|^\u202f/, "a no-break space"],
    [/^\u200b/, "a zero-width space"],
    [/^\ufeff/, "a byte-order mark"],
    [/^\xad/, "a soft hyphen"],
    [/^\p{Zs}/u, "a special space"],
    [/^\p{Cc}/u, "a control character"],
    [/^[\p{Cf}\p{Z}\p{Default_Ignorable_Code_Point}]/u, "an invisible character"],
  ];
  const name = names.find(([pattern]) => pattern.test(unit))?.[1] ?? `'${unit}'`;
  return PLAIN_NAMES[unit] ?? `${name} (${codesOf(unit)})`;
}

function codesOf(unit: string): string {
  return [...unit].map((each) => `U+${each.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}`).join(" ");
}
