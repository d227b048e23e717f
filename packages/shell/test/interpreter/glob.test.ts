import fc from "fast-check";
import { project } from "../../../e2e/support/project.ts";
import { expandGlob } from "../../src/interpreter/glob.ts";

const folder = project({ "a.c": "", "b.c": "", ".h.c": "", "[x]/f.c": "", "x/g.c": "", ["a".repeat(100)]: "" });
const expand = (...pieces) =>
  expandGlob(
    pieces.map((piece) => ({ text: piece.literal ?? piece, isLiteral: piece.literal !== undefined })),
    folder,
  ).map((file) => file.slice(folder.length + 1));

test.each([
  ["*.c", ["a.c", "b.c"]],
  [".*", [".h.c"]],
  ["[!a].?", ["b.c"]],
  ["[a-b]*c", ["a.c", "b.c"]],
  ["*/", ["[x]/", "x/"]],
  ["*/g.c", ["x/g.c"]],
  ["[x]/*", ["x/g.c"]],
  [`${"*a".repeat(30)}b`, []],
])("%.20s", (pattern, expected) => {
  expect(expand(pattern)).toEqual(expected);
});

test("wildcards in a literal are text", () => {
  expect(expand({ literal: `${folder}/[x]` }, "/*")).toEqual(["[x]/f.c"]);
});

test("no pattern crashes it", () => {
  const pattern = fc.string({ unit: fc.constantFrom(..."a*?[]!-/\0") });
  fc.assert(
    fc.property(pattern, (text) => Array.isArray(expand(`./${text}`))),
    { seed: 1, numRuns: 300 },
  );
});
