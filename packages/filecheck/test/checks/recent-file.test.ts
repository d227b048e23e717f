import { fileCheck } from "../../src/index.ts";

test("a large file that is checked again is read anew when its bytes or the options change", () => {
  const check = Buffer.from(`${"RUN: CHECK: no\n".repeat(1000)}CHECK: a  b\nOTHER: c\n`);
  const thrice = (input, options = {}) => [1, 2, 3].map(() => fileCheck({ check, input, ...options }).status).join();
  expect(thrice("a b")).toBe("passed,passed,passed");
  expect(thrice("a b", { strictWhitespace: true })).toBe("failed,failed,failed");
  expect(thrice("a b")).toBe("passed,passed,passed");
  expect(thrice("a b", { prefixes: ["OTHER"] })).toBe("failed,failed,failed");
  check.write("d", check.length - 2);
  expect(thrice("d", { prefixes: ["OTHER"] })).toBe("passed,passed,passed");
});
