import fc from "fast-check";
import { Progress } from "../../src/googletest/progress.ts";
import { SEEDED } from "../../support/fakes.ts";

const CASES = ["A.one", "A.one2", "B.two"].map((fullName) => ({ data: { fullName, suite: fullName[0] } }));

function follow(...chunks) {
  const begun = [];
  const progress = new Progress(CASES, (test) => begun.push(test.data.fullName));
  for (const chunk of chunks) progress.write(chunk);
  progress.end();
  const cases = [...progress.cases].map(([test, seen]) => [test.data.fullName, seen.verdict, String(seen.output)]);
  return { begun, cases, current: progress.current?.data.fullName };
}

const OUTPUT = `[----------] 2 tests from A
[ RUN      ] A.one
[       OK ] A.one2 (0 ms)
[ RUN      ] Inner.case
no newline[  FAILED  ] A.one, where GetParam() = 1 (3 ms)
[ RUN      ] A.one2
[       OK ] A.one2 (0 ms)
[----------] 2 tests from A (3 ms total)

[----------] 1 test from B, where TypeParam = int
`;

test("a case's own output cannot end it", () => {
  expect(follow(OUTPUT).cases).toEqual([
    ["A.one", "FAIL", "[       OK ] A.one2 (0 ms)\n[ RUN      ] Inner.case\nno newline"],
    ["A.one2", "PASS", ""],
  ]);
});

test("a case's own output cannot undo an earlier case", () => {
  const echoed = "[ RUN      ] A.one\n[  FAILED  ] A.one (0 ms)\n";
  const output = `[ RUN      ] A.one\n[       OK ] A.one (0 ms)\n[ RUN      ] B.two\n${echoed}`;
  expect(follow(output).cases).toEqual([
    ["A.one", "PASS", ""],
    ["B.two", undefined, echoed],
  ]);
});

test("a suite's set-up belongs to its first case, and the program's end to none", () => {
  expect(follow(OUTPUT).current).toBe("B.two");
  expect(follow(OUTPUT, "[----------] Global test environment tear-down\n").current).toBeUndefined();
});

test("it does not matter where the output is split", () => {
  const splitsAlike = (at) => expect(follow(OUTPUT.slice(0, at), OUTPUT.slice(at))).toEqual(follow(OUTPUT));
  fc.assert(fc.property(fc.nat(OUTPUT.length), splitsAlike), SEEDED);
});

test("endless output is cut to its head and tail", () => {
  const flood = Array(100).fill("x".repeat(100_000));
  const [[, verdict, output]] = follow("[ RUN      ] B.two\nhead", ...flood, "tail[  FAILED  ] B.two (1 ms)\n").cases;
  expect(verdict).toBe("FAIL");
  expect(output).toMatch(/^headx+\n\[\.\.\. \d+ characters left out \.\.\.\]\nx+tail$/);
  expect(output.length).toBeLessThan(300_000);
});
