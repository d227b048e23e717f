import { compareResults } from "../../src/compare/compare.ts";
import { COMPARISON_FORMATS } from "../../src/compare/formats.ts";
import { result, run } from "../../support/runs.ts";

const comparison = compareResults(
  run([result("a"), result("b")]),
  run([result("a", "FAIL"), result("b", "PASS", { elapsedSeconds: 1.5 })]),
  { minSeconds: 0 },
);
const render = (format, shown = comparison) => [...COMPARISON_FORMATS[format](shown)].join("");
const added = (name) => compareResults(run([]), run([result("", "PASS", { name })]));

test("text", () => {
  expect(render("text")).toBe(`New failures (1):
  Old   New   Test
  PASS  FAIL  s :: a

Failures by cause (1):
  Old  New  Cause and example
  0    1    the test printed nothing (s :: a)

Regressions (1):
  Verdict    Metric   Old     New     Change  Test
  REGRESSED  elapsed  1.00 s  1.50 s  +50.0%  s :: b

Geometric means (1):
  New/old  Change  Tests  Metric
  1.500    +50.0%  1      elapsed

1 new failure, 0 fixed, 0 added, 0 removed; 1 regression and 0 improvements past 10%
`);
});

test("Markdown", () => {
  expect(render("markdown")).toContain(
    "### New failures (1)\n\n| Old | New | Test |\n| --- | --- | --- |\n| PASS | FAIL | s :: a |\n",
  );
});

test("CSV", () => {
  expect(render("csv").split("\r\n")).toEqual([
    "kind,test,metric,old,new,change_percent",
    "NEW_FAILURE,s :: a,,PASS,FAIL,",
    "CAUSE,s :: a,FAIL: the test printed nothing,0,1,",
    "REGRESSED,s :: b,elapsed,1,1.5,50",
    "GEOMETRIC_MEAN,,elapsed,1,1.5,50",
    "",
  ]);
});

test("JSON", () => {
  expect(JSON.parse(render("json"))).toEqual(comparison);
});

test.each([
  ["text", "a\n::error::\x1b[2J", "a\\n::error::\\e[2J"],
  ["markdown", "<b>|[x](y)", "\\<b\\>\\|\\[x\\](y)"],
  ["csv", "=1+1", ",'=1+1,"],
  ["csv", " @x", ",' @x,"],
  ["csv", "a;-1", `,"a;'-1",`],
  ["csv", 'a,"b"\n', ',"a,""b""\n",'],
])("in %s, the name %j stays text", (format, name, written) => {
  expect(render(format, added(name))).toContain(written);
});
