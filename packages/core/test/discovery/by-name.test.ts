import { testNameIn } from "../../src/discovery/by-name.ts";

test.each([
  "  D :: a (b).test",
  "FAIL: D :: a (b).test",
  "FAIL: D :: a (b).test (2 of 3)",
  "FLAKYPASS: D :: a (b).test (2 of 3, 2 of 4 attempts)",
  "******************** TEST 'D :: a (b).test' FAILED ********************",
])("%j names a test", (line) => expect(testNameIn(line)).toBe("D :: a (b).test"));
