import { findingsOf, lint } from "../../support/suite.ts";

const SPLIT = "# RUN: split-file %s %t";

test.each(["UNSUPPORTED: true", "  REQUIRES: gpu", "# XFAIL: *", "ALLOW_RETRIES: 3"])(
  "%j in a part is obeyed",
  (line) => {
    expect(findingsOf([SPLIT, "#--- data", line])).toMatchObject([
      { line: 3, rule: "stray-directive", fix: expect.stringContaining("END.") },
    ]);
    expect(lint([SPLIT, "# END.", "#--- data", line])).toEqual([]);
  },
);

test("a directive is no data before the split, or in a file that is never split", () => {
  expect(lint(["#--- a.s", "# REQUIRES: x86", SPLIT, "#--- b.s", "# RUN: tool %t/b.s"])).toEqual([]);
  expect(lint(["# REQUIRES: x86", SPLIT, "#--- a.s", "# REQUIRES: x86"])).toEqual([]);
  expect(lint(["# RUN: true", "#--- heading", "# REQUIRES: x86"])).toEqual([]);
});

test("a directive in a check's pattern is obeyed", () => {
  expect(lint(["RUN: tool | FileCheck %s", "CHECK: UNSUPPORTED: true"])).toEqual(["2 stray-directive"]);
  expect(lint(["RUN: tool | FileCheck %s", "CHECK: UNSUPPORTED{{:}} true", "FIXME: XFAIL: *"])).toEqual([]);
});

test("an END. that was not meant hides the RUN lines after it", () => {
  expect(lint(["# RUN: true", "# Now test the BACKEND.", "# RUN: false"])).toEqual(["2 stray-directive"]);
  expect(lint([SPLIT, "#--- a.pas", "END.", "#--- b", "# RUN: tool %t/b"])).toEqual(["3 stray-directive"]);
  expect(lint(["# RUN: true", "# END.", "# RUN: false"])).toEqual([]);
});
