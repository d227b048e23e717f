import fc from "fast-check";
import { canonicalize } from "../../src/text/bytes.ts";

test("blanks become one space and CRLF one line feed", () => {
  expect(canonicalize(Buffer.from("a \t b\tc\r\r\n"), false)).toBe("a b c\r\n");
  expect(canonicalize(Buffer.from("a \t b\r\n"), true)).toBe("a \t b\n");
});

test("text comes out the same in a small file and in a large one", () => {
  const padding = "x".repeat(70_000);
  const text = fc.string({ unit: fc.constantFrom(" ", "\t", "\r", "\n", "a", "\xff") });
  const property = fc.property(text, fc.boolean(), (small, strict) => {
    const of = (bytes) => canonicalize(Buffer.from(bytes, "latin1"), strict);
    expect(of(padding + small).slice(padding.length)).toBe(of(small));
  });
  fc.assert(property, { seed: 1 });
});
