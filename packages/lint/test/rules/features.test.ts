import { findingsOf, lint } from "../../support/suite.ts";

const config = { knownFeatures: new Set(["asserts"]), availableFeatures: new Set(["zlib"]), targetTriple: "x86-linux" };

test("a feature that the config does not know is reported, with the nearest one", () => {
  expect(findingsOf(["REQUIRES: zlib && assert", "RUN: true"], config)).toMatchObject([
    { line: 1, rule: "unknown-feature", fix: "write 'asserts'" },
  ]);
});

test("every kind of condition is read", () => {
  const lines = ["UNSUPPORTED: a", "XFAIL: b", "RUN: %if c %{ true %} %else %{ %if d %{ true %} %}"];
  expect(findingsOf(lines, config).map(({ name }) => name)).toEqual(["a", "b", "c", "d"]);
});

test("constants and patterns are known, and so is a part of the triple where it counts", () => {
  expect(lint(["XFAIL: *", "UNSUPPORTED: true, linux, target={{.*}}", "RUN: true"], config)).toEqual([]);
  expect(lint(["REQUIRES: linux", "RUN: true"], config)).toEqual(["1 unknown-feature"]);
});

test("without knownFeatures, any feature will do", () => {
  expect(lint(["REQUIRES: assert", "RUN: true"])).toEqual([]);
});
