import { editDistance } from "@tslit/base";

const SHORTEST_WORD = 4;
const SANITIZER = /san$/;

/**
 * Whether `written` is a typo for `feature`, and not another feature that this machine lacks. Real ones differ in a
 * digit (sse41, sse42), in a short word (arm, arc), in their first letter (clang, flang) or in an ending (java, javac).
 */
export function isFeatureTypo(written: string, feature: string): boolean {
  if (Math.abs(written.length - feature.length) > 2) return false;
  if (fold(written) === fold(feature)) return true;
  const pair = onlyDifference(written, feature);
  return pair !== undefined && isWordTypo(...pair);
}

/** The one run of letters, or of other characters, in which two names differ. */
export function onlyDifference(written: string, meant: string): [string, string] | undefined {
  const [pieces, wanted] = [written, meant].map((name) => name.split(/([^A-Za-z]+)/)) as [string[], string[]];
  const pairs = pieces.flatMap((piece, at): [string, string][] => (piece === wanted[at] ? [] : [[piece, wanted[at]!]]));
  return pieces.length === wanted.length && pairs.length === 1 ? pairs[0] : undefined;
}

export function isAnagram(first: string, second: string): boolean {
  return [...first].sort().join("") === [...second].sort().join("");
}

function isWordTypo(word: string, meant: string): boolean {
  if (meant.length < SHORTEST_WORD || !/^[a-z]+$/i.test(meant) || editDistance(word, meant) !== 1) return false;
  if (isAnagram(word, meant) || undoubled(word) === undoubled(meant)) return true;
  if (word[0] !== meant[0] || (SANITIZER.test(word) && SANITIZER.test(meant))) return false;
  if (word.at(-1) === meant.at(-1)) return true;
  const [shorter, longer] = word.length < meant.length ? [word, meant] : [meant, word];
  return shorter.length > SHORTEST_WORD && (longer.length === shorter.length || longer.endsWith("s"));
}

const fold = (name: string): string => name.toLowerCase().replace(/[-_](?!\d)/g, "");
const undoubled = (word: string): string => word.replace(/(.)\1/g, "$1");
