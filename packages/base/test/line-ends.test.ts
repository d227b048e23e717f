import fc from "fast-check";
import { withLineFeeds } from "../src/line-ends.ts";

test.each([
  ["RUN: true\rRUN: false\r", "RUN: true\nRUN: false\n"],
  ["a\r\rb", "a\n\nb"],
  ["RUN: true\rtext\r# RUN: false\n", "RUN: true\ntext\n# RUN: false\n"],
  ["x\ry\nCHECK: a\rCHECK-NEXT: b\r\n", "x\ry\nCHECK: a\nCHECK-NEXT: b\r\n"],
])("a lone CR ends a line in %j", (text, expected) => {
  expect(withLineFeeds(text)).toBe(expected);
});

test.each(["RUN: printf 'a\rb'\n", "RUN: a\r\nRUN: b\r\n", "a\r# CHECK: b\n", "RUN: a\r\r\nRUN: b\n"])(
  "%j stays as it is",
  (text) => expect(withLineFeeds(text)).toBe(text),
);

test("only CRs change, and a second reading changes nothing", () => {
  const texts = fc.array(fc.constantFrom("\r", "\n", "RUN:", "CHECK:", "a")).map((pieces) => pieces.join(""));
  const property = fc.property(texts, (text) => {
    const read = withLineFeeds(text);
    expect(read.replaceAll("\r", "\n")).toBe(text.replaceAll("\r", "\n"));
    expect(withLineFeeds(read)).toBe(read);
  });
  fc.assert(property, { seed: 1 });
});
