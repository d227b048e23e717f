import fc from "fast-check";
import { execute } from "../../e2e/support/project.ts";
import { TranslationError } from "../src/regex/syntax.ts";
import { translateSubstitution } from "../src/regex/translate.ts";
import { line, noise, pattern, substitute, template } from "../support/patterns.ts";

const CASES = Number(process.env.TSLIT_REGEX_CASES ?? 10_000);
const SEED = Number(process.env.TSLIT_REGEX_SEED ?? 1);

const REFERENCE = `
import json, re, sys, warnings
warnings.simplefilter("ignore")
def run(pattern, template, lines):
    # Before 3.11.5 a possessive repeat of a group can match wrongly, or loop for ever.
    if sys.version_info < (3, 11, 5) and re.search(r"[)]\\s*[*+?][+]", pattern):
        return "a bug in re"
    try:
        return [re.sub(pattern, template, line) for line in lines]
    except (re.error, IndexError):
        return None
    except SystemError:
        return "a bug in re"
json.dump([run(*case) for case in json.load(sys.stdin.buffer)], sys.stdout)`;

/** Sorts cases by how the translation compares with Python, which must be 3.11 or later for atomic groups. */
function compare(cases) {
  const { stdout, stderr } = execute(".", ["python3", "-c", REFERENCE], { input: JSON.stringify(cases) });
  expect(stderr).toBe("");
  const outcome = { changed: 0, valid: 0, refused: 0, wrong: [] };
  JSON.parse(stdout).forEach((expected, index) => {
    if (expected === "a bug in re") return;
    const [from, to, lines] = cases[index];
    if (expected) outcome.valid++;
    let actual = null;
    try {
      const substitution = translateSubstitution(from, to);
      actual = lines.map((text) => substitute(substitution, text));
    } catch (error) {
      if (!(error instanceof TranslationError)) throw error;
      if (expected && error.message.endsWith("is not supported")) return void outcome.refused++;
    }
    if (JSON.stringify(actual) !== JSON.stringify(expected))
      outcome.wrong.push(JSON.stringify({ from, to, lines, expected, actual }));
    else if (actual?.some((text, at) => text !== lines[at])) outcome.changed++;
  });
  outcome.wrong.sort((first, second) => first.length - second.length).splice(5);
  return outcome;
}

const sample = (patterns, templates) =>
  fc.sample(fc.tuple(patterns, templates, fc.array(line, { minLength: 6, maxLength: 6 })), {
    seed: SEED,
    numRuns: CASES,
  });

test("a random pattern replaces what Python's does, unless it is refused by name", () => {
  const { changed, valid, refused, wrong } = compare(sample(pattern, template));
  expect(wrong).toEqual([]);
  expect(changed).toBeGreaterThan(valid / 3);
  expect(refused).toBeLessThan(valid / 4);
});

test.each([
  ["pattern", noise, fc.constant("X")],
  ["template", fc.constant("(a)(?P<x>b)?"), noise],
])("a malformed %s is an error exactly when it is in Python", (_, patterns, templates) => {
  const { valid, wrong } = compare(sample(patterns, templates));
  expect(wrong).toEqual([]);
  expect(valid).toBeGreaterThan(CASES / 10);
  expect(valid).toBeLessThan(CASES);
});

test("the categories and the cases of letters are Python's", () => {
  // Blocks that the two runtimes' versions of Unicode agree on.
  const blocks = [
    [0, 0x17f],
    [0x370, 0x52f],
    [0x660, 0x669],
    [0x1680, 0x1680],
    [0x2000, 0x2189],
    [0xfeff, 0xfeff],
  ];
  const characters = blocks.flatMap(([first, last]) =>
    Array.from({ length: last - first + 1 }, (_, offset) => String.fromCodePoint(first + offset)),
  );
  const patterns = ["\\w", "\\d", "\\s", "\\b", "(?a)\\s", "(?i)[a-z]", "(?i)[^k]", "(?ai)[a-z]", "(?i)[α-ω]", "(?i)µ"];
  expect(compare(patterns.map((from) => [from, "<>", [characters.join("")]]))).toMatchObject({
    wrong: [],
    changed: patterns.length,
  });
});
