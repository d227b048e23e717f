import { findingsOf, lint, placesOf, testsIn } from "../../support/suite.ts";

const RUN = "RUN: tool | FileCheck %s";

test.each([
  ["CHECK-NOT: {{\\d+}} errors", "perl-regex"],
  ["CHECK-NOT: [[NAME:[\\w.]+]]", "perl-regex"],
  ["CHECK-NOT: {{\\bwarning}}", "perl-regex"],
  ["CHECK-NOT: {{[:digit:]+}}", "perl-regex"],
  ["CHECK: [[ID:id\\d*]]", "perl-regex"],
  ["CHECK: took {{\\d*}}", "perl-regex"],
  ["CHECK-NOT: error.*line", "literal-pattern"],
  ["CHECK-NOT: [0-9]+ errors", "literal-pattern"],
  ["/* CHECK-NOT: error */", "literal-pattern"],
])("%s cannot do what it seems to", (check, rule) => {
  expect(lint([RUN, check])).toEqual([`2 ${rule}`]);
});

test.each([
  "CHECK-NOT: {{[0-9]+}} errors{{.*}}",
  "CHECK-NOT: C:\\data {{a\\\\d}}",
  "CHECK-NOT: a{{[ \\t]+}}b",
  "CHECK-NOT{LITERAL}: {{\\d}}.*",
  "CHECK: {{[^\\n]*}} a.*b",
  "CHECK: [[A:[^\\w]+]] end{{\\s*$}}",
  "// CHECK-NOT: /* unused */",
  "COM: CHECK-NOT: {{\\d}}",
])("%s is as it was meant", (check) => {
  expect(lint([RUN, "CHECK: a", check])).toEqual([]);
});

test("the finding says what to write, also in a check file of its own", () => {
  expect(findingsOf([RUN, "CHECK-NOT: {{\\s}}"])).toMatchObject([{ fix: "write [[:space:]]" }]);
  const files = { "a.test": "RUN: tool | FileCheck %S/checks", checks: "CHECK: a\nCHECK-NOT: {{\\d}}" };
  expect(placesOf(testsIn(files))).toEqual(["checks:2 perl-regex"]);
});

test("lines that end in CR alone are counted", () => {
  expect(lint([[RUN, "CHECK: a", "CHECK-NOT: {{\\d}}", "CHECK-NXET: b"].join("\r")])).toEqual([
    "3 perl-regex",
    "4 misspelled-directive",
  ]);
});
