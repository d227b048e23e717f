import fc from "fast-check";
import { Source } from "../../src/text/source.ts";

test("lines are found as splitting the text finds them", () => {
  const lengths = fc.array(fc.constantFrom(0, 1, 126, 127, 128, 300), { minLength: 1 });
  const agrees = (sizes) => {
    const lines = sizes.map((size) => "x".repeat(size));
    const source = new Source("", lines.join("\n"));
    expect(source.lineCount).toBe(lines.length);
    expect(lines.map((_, index) => source.lineText(index + 1))).toEqual(lines);
    for (let line = 1; line <= lines.length; line++) {
      expect([source.lineAt(source.startOfLine(line)), source.lineAt(source.endOfLine(line))]).toEqual([line, line]);
    }
  };
  fc.assert(fc.property(lengths, agrees), { seed: 1, numRuns: 200 });
});
