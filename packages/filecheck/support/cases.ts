// Random runs of FileCheck. The alphabet is tiny so that patterns often match, and in more than one way.
import fc from "fast-check";

export interface Case {
  readonly check: string;
  readonly input: string;
  readonly args: readonly string[];
}

const one = (...choices: string[]) => fc.constantFrom(...choices);
const words = (list: string) => one(...list.split(" "));
const joined = (piece: fc.Arbitrary<string>, minLength: number, maxLength: number, separator = "") =>
  fc.array(piece, { minLength, maxLength, size: "max" }).map((pieces) => pieces.join(separator));
const concat = (...pieces: (fc.Arbitrary<string> | string)[]) =>
  fc.tuple(...pieces.map((piece) => (typeof piece === "string" ? one(piece) : piece))).map((all) => all.join(""));
const weighted = (...choices: [number, fc.Arbitrary<string>][]) =>
  fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const lines = (line: fc.Arbitrary<string>, most: number) => concat(joined(line, 1, most, "\n"), "\n");
const someOf = (...flags: string[]) => fc.subarray(flags, { maxLength: Math.min(3, flags.length) });
const flags = (...groups: fc.Arbitrary<string[]>[]) => fc.tuple(...groups).map((lists) => lists.flat());

const repeat = one("", "", "", "", "*", "+", "?", "{2}", "{1,2}", "{0,2}", "{2,}");
const simpleAtom = words("a a b b ab . [ab] [^a] [[:alpha:]] [a[:space:]] A");

// LLVM can miss a match that passes one anchor twice at one place, so no anchor goes where it would be copied.
function regex(depth: number, marks = "^ $ ()"): fc.Arbitrary<string> {
  const group = (inner: string) => concat("(", regex(depth - 1, inner), ")");
  const atom = depth === 0 ? simpleAtom : weighted([2, simpleAtom], [1, group("()")]);
  const unrepeated = depth === 0 ? words(marks) : fc.oneof(words(marks), concat(group(marks), one("", "?")));
  const branch = joined(weighted([10, concat(atom, repeat)], [1, unrepeated]), 1, 3);
  return weighted([2, branch], [1, joined(branch, 2, 3, "|")]);
}

const name = words("X Y $G");
const inlineRegex = (depth: number) =>
  concat(
    "{{",
    regex(depth).map((text) => text.replace(/\}$/, "}b?")),
    "}}",
  );
const capture = (depth: number) => concat("[[", name, ":", regex(depth), "]]");
const letters = joined(one("a", "a", "a", "b", "b", "A", " "), 0, 9);

const reporting = flags(
  fc.constantFrom([], [], ["-v"], ["-vv"], ["-vv"]),
  fc.constantFrom([], [], ["-dump-input=never"], ["-dump-input=always"]),
  someOf("-color", "-dump-input-context=0", "-dump-input-context=1"),
  fc.constantFrom(
    [],
    [],
    ["-dump-input-filter=annotation"],
    ["-dump-input-filter=annotation-full"],
    ["-dump-input-filter=error"],
  ),
);

/** -v shows the extent of every match and capture. */
const regexes = fc.record({
  check: concat("CHECK: ", joined(weighted([3, capture(2)], [2, inlineRegex(1)], [1, words("a b")]), 1, 3), "\n"),
  input: lines(letters, 3),
  args: fc.constantFrom(["-v"], ["-v"], ["-v"], ["-v", "-ignore-case"], ["-v", "-match-full-lines"]),
});

const backReferences = fc.record({
  check: concat(
    "CHECK: [[X:",
    regex(1, "()"),
    "]]",
    joined(weighted([1, concat("[[Y:", regex(0), "]]")], [1, inlineRegex(1)], [1, one("[[X]]", " ")]), 0, 2),
    "[[X]]\n",
  ),
  input: lines(letters, 3),
  args: fc.constantFrom(["-v"], ["-v"], ["-v", "-ignore-case"]),
});

const suffix = one("", "", "-NEXT", "-SAME", "-NOT", "-DAG", "-DAG", "-DAG", "-DAG", "-COUNT-2", "{LITERAL}");
const piece = weighted(
  [12, words("a a b ab c")],
  [1, one("a ", "\tb")],
  [2, inlineRegex(0)],
  [1, concat("[[", name, ":", regex(0, "()"), "]]")],
  [1, concat("[[", name, "]]")],
);
const directives = fc.record({
  check: concat(
    one("CHECK: a\n", "CHECK: [[X:.]]\n", "CHECK-LABEL: b\n", ""),
    lines(
      weighted(
        [14, concat("CHECK", suffix, ": ", joined(piece, 1, 2))],
        [2, concat("CHECK-LABEL: ", words("a b {{b+}}"))],
        [1, one("CHECK-EMPTY:", "COM: CHECK: z", "CHECKS")],
      ),
      6,
    ),
  ),
  input: joined(one("a", "a", "a", "b", "b", "ab", "c", "A", " ", "\t", "\n", "\n", "\n", "\r\n", "\r", "é"), 0, 90),
  args: flags(
    reporting,
    someOf(
      "-DX=a",
      "-DY=",
      "-D$G=b",
      "-enable-var-scope",
      "-allow-empty",
      "-implicit-check-not=cc",
      "-implicit-check-not={{A$}}",
    ),
    fc.constantFrom(
      [],
      [],
      [],
      ["-strict-whitespace"],
      ["-match-full-lines"],
      ["-ignore-case"],
      ["-allow-deprecated-dag-overlap"],
      ["-strict-whitespace", "-match-full-lines"],
    ),
  ),
});

const format = one("", "", "", "", "%u,", "%d,", "%x,", "%X,", "%#x,", "%.2u,", "%.2d, ", "%.2,", "%#.2X,");
const numericName = words("N N M $K");

function expression(depth: number): fc.Arbitrary<string> {
  const leaf = weighted([3, numericName], [3, words("0 1 2 -1 10 0xa 010 @LINE 18446744073709551616")]);
  if (depth === 0) return leaf;
  const inner = expression(depth - 1);
  const call = concat(words("add sub mul div min max"), "(", inner, ", ", inner, ")");
  return weighted([3, leaf], [2, concat(inner, one("+", "-", " + "), inner)], [1, concat("(", inner, ")")], [1, call]);
}

const numericBlock = concat(
  "[[#",
  format,
  weighted([1, one("P:")], [8, concat(one("", "", "", "==", "L:"), expression(2))], [2, one("")]),
  "]]",
);
const numbers = fc.record({
  check: concat(
    "CHECK: [[#",
    format,
    "N:]] [[#M:]]\n",
    lines(
      weighted(
        [4, concat("CHECK", one("", "", "-DAG", "-NOT", "-NEXT"), ": ", joined(numericBlock, 1, 2, " "))],
        [
          3,
          one(
            "CHECK-LABEL: a",
            "CHECK: [[@LINE+1]]",
            "CHECK: [[#M:]]",
            "CHECK: [[#M:M+1]]",
            "CHECK: [[#M]]",
            "CHECK-LABEL: [[#M:]]",
          ),
        ],
      ),
      4,
    ),
  ),
  input: lines(joined(words("0 1 2 3 -1 10 01 002 a A 0xa 0x0A 18446744073709551617"), 1, 8, " "), 8),
  args: flags(
    one("-v", "-vv").map((flag) => [flag]),
    someOf("-enable-var-scope", "-dump-input=never"),
    fc.subarray(["-D#M=1", "-D#%x,$K=10"]),
  ),
});

const soup = (tokens: string, most: number) => joined(one(" ", ...tokens.split(" ")), 1, most);
const numericSoup = soup("N M 1 0 08 0x 0b 0o x % %x %d . # , : == + - ( ) add( f( @LINE @ $ *", 6);
const malformed = fc.record({
  check: lines(
    fc.oneof(
      concat(
        "CHECK: {{",
        soup("a b ( ) | * + ? { } {1 , 2 256 [ ] [^ - [: :] alpha [. .] [= =] \\ \\1 ^ $ [[:<:]] [[:>:]]", 7),
        "}}",
        one("", "1"),
      ),
      concat("CHECK: [[#", numericSoup, "]]"),
      concat("CHECK: ", soup("[[ [[ ]] ]] [ ] {{ }} X N : # @LINE @ $ + 1 ( \\ a", 7)),
      concat(
        one("", "", "a", "; "),
        words("CHECK CHECK COM A"),
        soup("- _ -NEXT -NOT -DAG -EMPTY -COUNT- 0 2 { } LITERAL {LITERAL} , : : CHECK", 4),
        one(": a", ":", ""),
      ),
    ),
    2,
  ),
  input: one("a b 1 {1 a-b\n1 aab ]\n"),
  args: flags(
    fc.constantFrom(["-v"], ["-v", "-DX=a", "-D#N=1"], ["-check-prefixes=CHECK,A", "-allow-unused-prefixes"]),
    fc.oneof(
      { weight: 9, arbitrary: fc.constant([]) },
      numericSoup.map((text) => [`-D#${text}=1`]),
      soup("a {{ }} [[ ]] X (", 4).map((text) => [`-implicit-check-not=${text}`]),
    ),
  ),
});

const optionName = words(
  "v vv vvv verbose vx D DX color input-file check-prefix check-prefixes comment-prefixes dump-input dump-input-context dump-input-filter allow-empty ignore-cas strict-whitespaces check-prefx",
);
const optionValue = one(
  "",
  "0",
  "1",
  "true",
  "A",
  "CHECK",
  "CHECK,A",
  "COM",
  "a b",
  "never",
  "all",
  "always",
  "0x2",
  "input",
  "missing",
);
const commandLines = fc.record({
  check: one("CHECK: a\nA: b\nCOM: A: c\n"),
  input: one("a\nb\n", "b\n", ""),
  args: fc.array(
    weighted([6, concat(words("- --"), optionName, fc.oneof(one(""), concat("=", optionValue)))], [1, optionValue]),
    { maxLength: 3 },
  ),
});

export const CASES: Readonly<Record<string, fc.Arbitrary<Case>>> = {
  regexes,
  backReferences,
  directives,
  numbers,
  malformed,
  commandLines,
};
