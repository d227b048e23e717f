import fc from "fast-check";
import { TextError } from "../../../src/shtest/errors.ts";
import { evaluateExpression } from "../../../src/shtest/features/evaluate.ts";
import { SEEDED } from "../../../support/fakes.ts";

const FEATURES = new Set(["a", "c++17", "target=x86_64-pc-linux"]);
const evaluate = (text) => evaluateExpression(text, FEATURES);

test.each([
  ["true", true],
  ["false", false],
  ["A", false],
  ["c++17", true],
  ["a || b && b", true],
  ["(a || b) && b", false],
  ["!b&&!!a", true],
  ["target={{.*}}-linux", true],
  ["target={{x86}}", false],
  ["{{b|a}}", true],
  ["c.{{.*}}", false],
  ["{{t.ue}}", true],
  ["{{\\A(?P<x>a){,2}\\Z}} ", true],
])("%s is %s", (text, value) => expect(evaluate(text)).toBe(value));

test.each([
  ["a &&", "expected: '!', '(', '{{', or identifier\nhave: <end of expression>\nin expression: 'a &&'"],
  ["(a", "expected: ')'\nhave: <end of expression>"],
  ["a)", "expected: <end of expression>\nhave: ')'"],
  ["a & b", "couldn't parse text: '& b'"],
  ["it's", `couldn't parse text: "'s"`],
  ["{{}}", "couldn't parse text: '{{}}'"],
  ["{{(}}", "bad regex in '{{(}}'"],
  [`${"(".repeat(10_000)}a`, "nested more than 200 deep"],
  [`${"!".repeat(10_000)}a`, "nested more than 200 deep"],
])("bad expression %#", (text, message) => expect(() => evaluate(text)).toThrow(message));

test("a long chain is not nesting", () => {
  expect(evaluate(`${"b || ".repeat(50_000)}a`)).toBe(true);
});

test("a regex that backtracks for ever is an error", () => {
  expect(() => evaluateExpression("{{(a+)+b}}", new Set(["a".repeat(60)]))).toThrow("remove its nested repeats");
});

test("any text has a value or is an error", () => {
  const piece = fc.oneof(fc.constantFrom("a", "!", "(", ")", "&&", "||", "{{", "}}", " "), fc.string({ maxLength: 2 }));
  const hasValueOrIsError = (pieces) => {
    try {
      return typeof evaluate(pieces.join("")) === "boolean";
    } catch (error) {
      return error instanceof TextError;
    }
  };
  fc.assert(fc.property(fc.array(piece), hasValueOrIsError), SEEDED);
});
