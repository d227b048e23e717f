import fc from "fast-check";
import { splitWords } from "../src/options/words.ts";

test("any text splits into words, with no more characters than it had", () => {
  const text = fc.string({ unit: fc.constantFrom(..."\"'\\ \t\r\na-=\0é") });
  fc.assert(
    fc.property(text, (options) => splitWords(options).join("").length <= options.length),
    { seed: 1, numRuns: 500 },
  );
});
