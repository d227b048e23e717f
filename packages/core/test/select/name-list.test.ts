import fc from "fast-check";
import { project } from "../../../e2e/support/project.ts";
import { parseNameList, TestIndex } from "../../src/select/name-list.ts";
import { fakeTests, pathsOf } from "../fakes.ts";

const TESTS = fakeTests(["a.test", "b.test", "c[1].test", "d, e.test", "sub/f.test"], {}, "/project/test");

async function find(list, cwd = "/project") {
  const index = new TestIndex(TESTS, cwd);
  const found = await Promise.all(parseNameList(list, "--xfail", cwd).map(({ text }) => index.findEach(text)));
  return pathsOf(found.flat().flatMap(([, tests]) => tests)).join(" + ");
}

test.each([
  ["a.test; b.test;", "a.test + b.test"],
  ["a.test\r\n  ./b.test\n", "a.test + b.test"],
  ["a.test, gone.test,b.test", "a.test + b.test"],
  ["d, e.test;c[1].test", "d, e.test + c[1].test"],
  ["s :: a.test;s::b.test;other :: sub/f.test", "a.test + b.test"],
  ["FAIL: s :: a.test (1 of 2)", "a.test"],
  ["test/sub/f.test;'a.test'", "sub/f.test + a.test"],
  ["{a,b}.test", "a.test + b.test"],
  ["sub/;s :: **/f.*;test/sub/*", "sub/f.test + sub/f.test + sub/f.test"],
  ["f.test;!a.test;a", ""],
])("the list %j", async (list, expected) => expect(await find(list)).toBe(expected));

test.each(["utf8", "utf16le"])("a file in %s has comments, and each entry knows its line", (encoding) => {
  const cwd = project({ known: Buffer.from("\ufeff# why\r\n\r\na.test  # bug 7\r\nb#2.test \r\n", encoding) });
  expect(parseNameList("@known", "--xfail", cwd).map(({ text, place }) => `${place.line} ${text}`)).toEqual([
    "3 a.test",
    "4 b#2.test",
  ]);
  expect(() => parseNameList("@gone", "--xfail", cwd)).toThrow(/cannot read the names for --xfail from .*gone/);
});

test("no other entry, however odd, hides the one after it", () => {
  const junk = fc.string({ unit: fc.constantFrom(..."ab*?[]{}(),:/.\\!'\" ") });
  const holds = async (text) => expect(await find(`${text};b.test`)).toMatch(/b\.test$/);
  return fc.assert(fc.asyncProperty(junk, holds), { seed: 1, numRuns: 300 });
});
