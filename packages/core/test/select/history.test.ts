import fc from "fast-check";
import { project, readFile } from "../../../e2e/support/project.ts";
import { RESULT_CODES } from "../../src/index.ts";
import { formatTimes, History, parseTimes, recordHistory } from "../../src/select/history.ts";
import { orderTests } from "../../src/select/order.ts";
import { fakeTests, pathsOf } from "../fakes.ts";

test("the file is in lit's format", () => {
  const times = new Map(Object.entries({ "a b.test": 0.0123, "sub/c.test": -150 }));
  const text = "1.230000e-02 a b.test\n-1.500000e+02 sub/c.test\n";
  expect([...formatTimes(times)].join("")).toBe(text);
  expect(parseTimes(text)).toEqual(times);
});

test("a corrupt line costs only itself", () => {
  const keepsTheRest = (junk) => expect(parseTimes(`1 before\r\n${junk}\n2 after`).get("after")).toBe(2);
  fc.assert(fc.property(fc.string({ unit: "binary" }), keepsTheRest), { seed: 1 });
  expect([...parseTimes("nan a\n1e999 b\n3\n\0\0\0\n4 c\n").keys()]).toEqual(["c"]);
});

test("recording keeps the tests that did not run, and marks even an instant failure", () => {
  const root = project({ ".lit_test_times.txt": "5 other\n7 a\n" });
  const [test] = fakeTests(["a"], {}, root);
  expect(recordHistory([test], new Map([[test, { code: RESULT_CODES.FAIL, elapsedSeconds: 0 }]]))).toEqual([]);
  expect(readFile(root, ".lit_test_times.txt")).toBe("5.000000e+00 other\n-1.000000e-06 a\n");
});

test("smart order is failures, then the slowest, then by name", () => {
  const tests = fakeTests(["a", "b", "c", "d", "e"], {}, project({ ".lit_test_times.txt": "1 b\n9 c\n-0.1 e\n" }));
  expect(pathsOf(orderTests(tests, { kind: "smart" }, new History()))).toEqual(["e", "c", "b", "a", "d"]);
});

test("a seed gives one order, and seeds give them all", () => {
  const shuffled = (seed) => pathsOf(orderTests(fakeTests(["a", "b", "c"]), { kind: "random", seed })).join("");
  expect(shuffled(7)).toBe(shuffled(7));
  expect(new Set(Array.from({ length: 100 }, (_, seed) => shuffled(seed))).size).toBe(6);
});
