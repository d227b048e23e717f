import fc from "fast-check";
import { editDistance } from "../../src/text/edit-distance.ts";

test("counts insertions, deletions and replacements", () => {
  expect(editDistance("kitten", "sitting", Infinity)).toBe(3);
  expect(editDistance("", "ab", Infinity)).toBe(2);
});

test("a ceiling only caps the answer", () => {
  const word = fc.string({ unit: fc.constantFrom("a", "b", "c"), maxLength: 12 });
  const property = fc.property(word, word, fc.nat(8), (first, second, ceiling) => {
    return editDistance(first, second, ceiling) === Math.min(ceiling, editDistance(first, second, Infinity));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
