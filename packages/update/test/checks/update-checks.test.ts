import { fromUtf8 } from "@tslit/base";
import { update, updateBytes } from "../../support/checks.ts";

/** In these tables " / " is a line break. */
const text = (lines) => `${lines.replaceAll(" / ", "\n")}\n`;
const updates = (rows) =>
  test.each(rows.map(([title, check, output, expected, args = []]) => [title, check, output, expected, args]))(
    "%s",
    (_, check, output, expected, args) => expect(update(text(check), text(output), args)).toBe(text(expected)),
  );

// prettier-ignore
describe("lines", () => updates([
  ["changes only the line that fails", "CHECK: a 1 / CHECK: b 2 / CHECK: c 3", "a 1 / x / b 5 / c 3", "CHECK: a 1 / CHECK: b 5 / CHECK: c 3"],
  ["takes the only free line, however unlike", "CHECK: hello", "goodbye", "CHECK: goodbye"],
  ["leaves unchecked what a partial pattern left out", "CHECK: error: no foo here", "a.c:1: error: no bar here [-Wx]", "CHECK: error: no bar here"],
  ["adds lines to a run", "CHECK: a / CHECK-NEXT: d", "a / b /  / d / e", "CHECK: a / CHECK-NEXT: b / CHECK-EMPTY: / CHECK-NEXT: d"],
  ["deletes lines from a run", "CHECK: a / CHECK-NEXT: b / CHECK-NEXT: c", "a / c", "CHECK: a / CHECK-NEXT: c"],
  ["rewrites the end of a run rather than delete it", "CHECK: a / CHECK-NEXT: 1", "a / 2", "CHECK: a / CHECK-NEXT: 2"],
  ["gives a run a new head", "CHECK:      a / CHECK-NEXT: b{{.}} / CHECK-NEXT: c", "b1 / c", "CHECK:      b{{.}} / CHECK-NEXT: c"],
  ["deletes a run whose text has gone", "CHECK: a / CHECK: b / CHECK-NEXT: c / CHECK: d", "a / d", "CHECK: a / CHECK: d"],
  ["deletes a lone check whose line has gone", "CHECK: a / CHECK: b / CHECK: c", "a / c", "CHECK: a / CHECK: c"],
  ["goes on from the first match, as FileCheck does", "CHECK: a / CHECK-NEXT: b", "a / x / a / b", "CHECK: a / CHECK-NEXT: x / CHECK-NEXT: a / CHECK-NEXT: b"],
  ["swaps -EMPTY and -NEXT", "CHECK: a / CHECK-EMPTY: / CHECK-NEXT: b / CHECK-NEXT: c / CHECK-NEXT: d", "a / x / b /  / d", "CHECK: a / CHECK-NEXT: x / CHECK-NEXT: b / CHECK-EMPTY: / CHECK-NEXT: d"],
  ["keeps checks that share a line", "CHECK: a / CHECK: b / CHECK: n 1", "a b / n 2", "CHECK: a / CHECK: b / CHECK: n 2"],
  ["keeps a pattern that spans lines", "CHECK: a{{[[:space:]]}}b / CHECK-NEXT: n 1", "a / b / n 2", "CHECK: a{{[[:space:]]}}b / CHECK-NEXT: n 2"],
  ["ends a line whose rest the next pattern matches", "CHECK: a / CHECK-NEXT: b", "a b / b", "CHECK: a{{.*}} / CHECK-NEXT: b"],
  ["changes one -SAME of several", "CHECK: f( / CHECK-SAME: x = 1 / CHECK-SAME: z", "f( w x = 2 y z", "CHECK: f( / CHECK-SAME: x = 2 y / CHECK-SAME: z"],
  ["changes a -DAG to the free line most like it", "CHECK-DAG: b 2 / CHECK-DAG: a 1 / CHECK: end", "a 7 / b 2 / c 3 / end", "CHECK-DAG: b 2 / CHECK-DAG: a 7 / CHECK: end"],
  ["changes a -LABEL and its block", "CHECK-LABEL: def f: / CHECK-NEXT: r 1 / CHECK-LABEL: def g: / CHECK-NEXT: r 2", "def h: / r 2 / def g: / r 2", "CHECK-LABEL: def h: / CHECK-NEXT: r 2 / CHECK-LABEL: def g: / CHECK-NEXT: r 2"],
  ["lowers a -COUNT", "CHECK-COUNT-3: a / CHECK: b", "a / a / b", "CHECK-COUNT-2: a / CHECK: b"],
  ["changes the pattern of a -COUNT", "CHECK-COUNT-2: a 1 / CHECK: b", "a 2 / a 2 / b", "CHECK-COUNT-2: a 2 / CHECK: b"],
  ["leaves other prefixes and comments", "A: n 1 / B: n 1 / COM: A: n 1", "n 2", "A: n 2 / B: n 1 / COM: A: n 1", ["--check-prefix=A"]],
  ["adds under the more particular prefix", "A: a / CHECK-NEXT: c", "a / b / c", "A: a / A-NEXT: b / CHECK-NEXT: c", ["--check-prefixes=CHECK,A"]],
  ["writes whole lines for --match-full-lines", "CHECK: a b c", "a b c d", "CHECK: a b c d", ["--match-full-lines"]],
  ["keeps blanks for --strict-whitespace", "CHECK:a / CHECK-NEXT: c", "a /   b\tb  /  c", "CHECK:a / CHECK-NEXT:  b\tb  / CHECK-NEXT: c", ["--match-full-lines", "--strict-whitespace"]],
]));

// prettier-ignore
describe("patterns", () => updates([
  ["keeps a regex in a changed line", "CHECK: took {{[0-9]+}} ms for 3 files", "took 17 ms for 4 files", "CHECK: took {{[0-9]+}} ms for 4 files"],
  ["keeps a regex inside a word", "CHECK: mov r{{[0-9]}}, x{{.*}}y, 1", "mov r3, xaay, 2", "CHECK: mov r{{[0-9]}}, x{{.*}}y, 2"],
  ["drops a regex that no longer fits", "CHECK: size {{[0-9]+}} bytes", "size unknown bytes", "CHECK: size unknown bytes"],
  ["lets no wildcard swallow the change", "CHECK: name={{.*}}foo", "name=bar", "CHECK: name=bar"],
  ["keeps captures and their uses", "CHECK: [[X:%.*]] = add 1 / CHECK-NEXT: ret [[X]]", "%a = sub 1 / ret %a", "CHECK: [[X:%.*]] = sub 1 / CHECK-NEXT: ret [[X]]"],
  ["uses captures in new text", "CHECK: [[X:%.*]] = a / CHECK-NEXT: end", "%v = a / use %v, %vv / end", "CHECK: [[X:%.*]] = a / CHECK-NEXT: use [[X]], %vv / CHECK-NEXT: end"],
  ["keeps numeric variables", "CHECK: a [[#N:]] / CHECK: b [[#N+1]] old", "a 4 / b 5 new", "CHECK: a [[#N:]] / CHECK: b [[#N+1]] new"],
  ["keeps a variable from -D", "CHECK: [[V]] is old", "é is new", "CHECK: [[V]] is new", ["-DV=é"]],
  ["escapes brackets", "CHECK: a 1", "a {{b}} [[c]]", "CHECK: a {{\\{\\{}}b}} {{\\[\\[}}c]]"],
  ["keeps {LITERAL}", "CHECK{LITERAL}: [[a]] 1", "[[a]] 2", "CHECK{LITERAL}: [[a]] 2"],
  ["hides what would read as a directive", "CHECK:", "RUN: x / CHECK-NOT: y / the END.", "CHECK: RUN{{:}} x / CHECK-NEXT: CHECK-NOT{{:}} y / CHECK-NEXT: the END{{\\.}}"],
  ["writes control characters as a regex", "CHECK: a 1", "a \x1b[0m", "CHECK: a {{[^ -~]+}}[0m"],
  ["moves an @LINE with its line", "CHECK: at [[@LINE+2]] / CHECK-NEXT: c / code", "at 3 / b / c", "CHECK: at [[@LINE+3]] / CHECK-NEXT: b / CHECK-NEXT: c / code"],
  ["updates the offset of an @LINE", "CHECK: at [[#@LINE+1]]: bad / x / code", "at 3: bad", "CHECK: at [[#@LINE+2]]: bad / x / code"],
]));

// prettier-ignore
describe("layout", () => updates([
  ["keeps the marker, indentation and spacing", "  // CHECK:      a   1 /   // CHECK-NEXT:   c", "a 2 / b / c", "  // CHECK:      a   2 /   // CHECK-NEXT:   b /   // CHECK-NEXT:   c"],
  ["does not repeat code", "f(); // CHECK: a / g(); // CHECK-NEXT: c", "a / b / c", "f(); // CHECK: a /      // CHECK-NEXT: b / g(); // CHECK-NEXT: c"],
  ["does not delete code", "# CHECK: a / g() # CHECK-NEXT: b / # CHECK-NEXT: c", "a / c", "# CHECK: a / g() # / # CHECK-NEXT: c"],
  ["keeps a closer that the output has", "/* CHECK: a 1 */", "a 2 */", "/* CHECK: a 2 */"],
  ["moves a closer that the output lacks", "<!-- CHECK: a 1 -->", "a 2", "<!-- CHECK: a 2 / -->"],
  ["lets no output close the comment", "/* CHECK: a /    CHECK-NEXT: c / */", "a / b */ b / c", "/* CHECK: a /    CHECK-NEXT: b {{[*]}}/ b /    CHECK-NEXT: c / */"],
  ["fills an empty check between its neighbours", "; CHECK: a / ; CHECK: / ; CHECK: d", "a / b /  / c / d", "; CHECK: a / ; CHECK: b / ; CHECK-EMPTY: / ; CHECK-NEXT: c / ; CHECK: d"],
  ["adds a missing block, commented as the RUN line is", "// RUN: x / code", "a / b", "// RUN: x / code / // CHECK: a / // CHECK-NEXT: b"],
  ["adds a missing block before the parts", "# RUN: x / #--- part / text", "a", "# RUN: x / # CHECK: a / #--- part / text"],
]));

test("updates scattered changes in a long block with no labels", () => {
  const lines = (changed) => Array.from({ length: 4000 }, (_, at) => `v ${at} ${at % 10 ? "same" : changed}\n`);
  const checks = (changed) => lines(changed).map((line) => `CHECK: ${line}`);
  expect(update(checks("old").join(""), lines("new").join(""))).toBe(checks("new").join(""));
});

test("writes the test's folders as patterns", () => {
  const folders = ["/my suite/a", "/my suite/a/Output"];
  const output = text("/my suite/a/x.test:1: in /my suite/a/Output/x.tmp / /my suite/a / /my suite/ab");
  expect(update("CHECK:\n", output, [], { folders })).toBe(
    text("CHECK: {{.*}}x.test:1: in {{.*}}x.tmp / CHECK-NEXT: {{.*}}a / CHECK-NEXT: /my suite/ab"),
  );
});

test.each(["utf-8", "utf-8-bom", "utf-16le", "utf-16be"])("keeps %s, CRLF and the lack of a last newline", (name) => {
  const encode = (source) => fromUtf8(Buffer.from(source), name);
  expect(updateBytes(encode("CHECK: é 1\r\nCHECK-NEXT: c"), "é à\nb\nc\n")).toEqual(
    encode("CHECK: é à\r\nCHECK-NEXT: b\r\nCHECK-NEXT: c"),
  );
});

test("puts Latin-1 bytes only into a Latin-1 file", () => {
  const latin1 = (source) => Buffer.from(source, "latin1");
  expect(updateBytes(latin1("é\nCHECK: a 1\n"), latin1("a ü\n"))).toEqual(latin1("é\nCHECK: a ü\n"));
  expect(update("é\nCHECK: a 1\n", latin1("a ü\n"))).toBe("é\nCHECK: a {{[^ -~]+}}\n");
});

// prettier-ignore
test.each([
  ["a CHECK-NOT", "CHECK: a / CHECK-NOT: bad", "a / bad", /checks:2: CHECK-NOT.*never changed/, []],
  ["to hide a line from a CHECK-NOT", "CHECK: a / CHECK-NOT: bad / CHECK-NEXT: z", "a / bad / z", /'bad', which the test forbids/, []],
  ["to hide a line from --implicit-check-not", "CHECK: a / CHECK-NEXT: z", "a / bad / z", /forbids/, ["--implicit-check-not=bad"]],
  ["to delete a check whose line has moved", "CHECK: a / CHECK: b / CHECK: c", "b / a / c", /checks:[12]: no line of the output is left/, []],
  ["to delete every check of a block", "CHECK-LABEL: f / CHECK: a / CHECK-NEXT: b", "f", /no line of the output is left/, []],
  ["to guess among unlike lines", "CHECK: hello", "one / two", /checks:1: no line of the output is like/, []],
  ["to guess among lines that are equally alike", "CHECK: call f", "call g / call h", /several lines/, []],
  ["empty output", "CHECK: a", "", /the output is empty/, []],
  ["a malformed check", "CHECK: {{(}}", "a", /invalid regex/, []],
  ["to choose among prefixes", "text", "a", /none of A, B has a check/, ["--check-prefixes=A,B"]],
])("refuses %s", (_, check, output, message, args) => {
  expect(() => update(text(check), text(output), args)).toThrow(message);
});
