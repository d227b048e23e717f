import { check, errorOf, statusOf } from "../../support/run.ts";

test.each([
  ["1 + 2 - 4 + 010 + 0x10 + 0b1", "24"],
  ["10 - (2 + 3)", "5"],
  ["%d, div(-7, 2)", "-3"],
  ["max(min(1, 2), sub(5, add(1, 1)))", "3"],
  ["mul(18446744073709551616, 18446744073709551616)", "340282366920938463463374607431768211456"],
  ["%#.4X, 255", "0x00FF"],
  ["%.3d, -5", "-005"],
  ["== @LINE + 1", "2"],
  ["HEX + 1", "10"],
])("[[#%s]] stands for %s", (block, text) => {
  const options = { defines: ["#%x,HEX=15"], matchFullLines: true };
  expect(statusOf(`CHECK: [[#${block}]]`, text, options)).toBe("passed");
  expect(statusOf(`CHECK: [[#${block}]]`, `${text}0`, options)).toBe("failed");
});

test("a capture reads its format", () => {
  const { variables } = check("CHECK: [[#%#x,A:]] [[#%d,B:]] [[#%.3u,C:]] [[#D:@LINE]]", "0xff -4 007 1");
  expect(variables).toEqual({ A: 255n, B: -4n, C: 7n, D: 1n });
});

test.each([
  ["[[#0-1]]", "unable to substitute variable or numeric expression: overflow error"],
  ["[[#div(1,0)]]", "unable to substitute variable or numeric expression: overflow error"],
  ["[[#1*2]]", "unsupported operation '*'"],
  ["[[#08]]", "unsupported operation '8'"],
  ["[[#1+]]", "missing operand in expression"],
  ["[[#<1]]", "invalid matching constraint or operand format"],
  ["[[#pow(1,2)]]", "call to undefined function 'pow'"],
  ["[[#add(1)]]", "function 'add' takes 2 arguments but 1 given"],
  ["[[#%s,]]", "invalid format specifier in expression"],
  ["[[#%#d,]]", "alternate form only supported for hex values"],
  ["[[#N:]] [[#N]]", "numeric variable 'N' defined earlier in the same CHECK directive"],
  ["[[#N:]] [[#%x,N:]]", "format different from previous variable definition"],
  ["[[@LINE+1+1]]", "unexpected characters at end of expression '+1'"],
  [
    "[[#%x,A:]]\nCHECK: [[#A+@LINE]]",
    "implicit format conflict between 'A' (%x) and '@LINE' (%u), need an explicit format specifier",
  ],
])("%j is reported: %s", (pattern, message) => {
  expect(errorOf(`CHECK: ${pattern}`)).toBe(message);
});
