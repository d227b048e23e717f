import fc from "fast-check";
import { explainDifference } from "../../src/golden/explain.ts";
import { SEEDED } from "../../support/fakes.ts";

async function explain(expected, actual) {
  const difference = {
    subject: "output",
    file: "/a.out",
    expected: Buffer.from(expected),
    actual: Buffer.from(actual),
  };
  return (await explainDifference(difference, { sourcePath: "/a.in" })).location;
}

test("points at the first difference, and quotes only that", async () => {
  expect(await explain("a\nb\né 1\nc\nd\n", "a\nb\né 2\nnew\nc\ne\n")).toEqual({
    file: "/a.out",
    line: 3,
    column: 3,
    kind: "mismatch",
    message: "the output differs from a.out",
    excerpt: "  b\n- é 1\n+ é 2\n+ new",
  });
});

test.each([
  ["\ufeffa\n", "a\n", "byte-order mark"],
  [Buffer.from("\ufeffa\n", "utf16le"), "a\n", "byte-order mark"],
  ["a\r\nb\r\n", "a\nb\n", "the file has CRLF"],
  ["a\n", "a\r\n", "the command has CRLF"],
  ["a\n", "a", "only the file has a line end"],
  ["a", "a\n", "lacks the last line end"],
  ["a b\n", "a\tb\n", "has a tab"],
  ["a \n", "a\n", "space"],
  [Buffer.from([97, 0xe9]), Buffer.from([97, 0xe8]), "at byte 2"],
])("names what the eye misses between %j and %j", async (expected, actual, hint) => {
  expect((await explain(expected, actual)).message).toContain(hint);
});

test("the lines above the place are the same on both sides, and its own is not", async () => {
  const text = fc.string({ unit: fc.constantFrom("a", "é", "è", "\n", "\r\n") });
  const isFirstDifference = async (expected, actual) => {
    fc.pre(expected !== actual);
    const { line } = await explain(expected, actual);
    const head = (whole, count) => whole.split(/(?<=\n)/, count).join("");
    return head(expected, line - 1) === head(actual, line - 1) && head(expected, line) !== head(actual, line);
  };
  await fc.assert(fc.asyncProperty(text, text, isFirstDifference), SEEDED);
});
