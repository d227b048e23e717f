import { LineMatcher } from "../src/index.ts";

test("carries captures from line to line", () => {
  const matcher = new LineMatcher({ defines: ["OP=add"] });
  expect(matcher.match({ pattern: "[[R:%.+]] = [[OP]]" }, "  %é =\tadd").kind).toBe("match");
  expect(matcher.match({ pattern: "ret [[R]]" }, "ret %b").kind).toBe("mismatch");
  expect(matcher.variables).toEqual({ OP: "add", R: "%é" });
});

test("a fork leaves the original's variables alone", () => {
  const matcher = new LineMatcher();
  expect(matcher.fork().match({ pattern: "[[#N:]]" }, "1").kind).toBe("match");
  expect(matcher.match({ pattern: "[[#N]]" }, "1")).toEqual({ kind: "invalid", message: "undefined variable: N" });
});

test("one directive can be tried on several lines", () => {
  const matcher = new LineMatcher();
  const counter = { pattern: "[[#N:]] at [[@LINE]]", line: 7 };
  expect(["1 at 6", "2 at 7"].map((line) => matcher.match(counter, line).kind)).toEqual(["mismatch", "match"]);
  expect(matcher.match({ pattern: "[[#N+1]]", line: 7 }, "3").kind).toBe("match");
});

test("heeds the kind, {LITERAL} and the options", () => {
  const matcher = new LineMatcher({ matchFullLines: true, enableVarScope: true, defines: ["X=1"] });
  expect(matcher.match({ pattern: "a" }, "ab").kind).toBe("mismatch");
  expect(matcher.match({ pattern: "a", kind: "not" }, "ab").kind).toBe("match");
  expect(matcher.match({ pattern: "", kind: "empty" }, " ").kind).toBe("mismatch");
  expect(matcher.match({ pattern: "{{", literal: true }, "{{").kind).toBe("match");
  expect(matcher.match({ pattern: "{{" }, "{{").kind).toBe("invalid");
  matcher.startBlock();
  expect(matcher.variables).toEqual({});
});
