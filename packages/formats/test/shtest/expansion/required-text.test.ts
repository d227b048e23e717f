import fc from "fast-check";
import { requiredText } from "../../../src/shtest/expansion/required-text.ts";
import { SEEDED } from "../../../support/fakes.ts";

test.each([
  [/(?<!(\.|-|\^|\/))(?<!\\<)\bllvm-as\b(?!(-|\.))/, "llvm-as"],
  [/%\{cc\}/, "%{cc}"],
  [/%clang\+\+/, "%clang++"],
  [/colou?r/, "colo"],
  [/ab|cd/, ""],
  [/abc/i, ""],
  [/\x41\u0042[)|]c/, "c"],
])("%s needs %j", (pattern, text) => expect(requiredText(pattern)).toBe(text));

test("every match holds the required text", () => {
  const tokens = String.raw`a b ab % . \. \b \w \x61 [a(] [^b] ( (?: (?! (?<= ) ) | * + ? {0} {1,2} { } \1 ^ $`.split(
    " ",
  );
  const source = fc.array(fc.constantFrom(...tokens), { maxLength: 6 }).map((parts) => parts.join(""));
  const text = fc.string({ unit: fc.constantFrom(..."aab%.({"), maxLength: 8 });
  const holds = (source, texts) => {
    let pattern;
    try {
      pattern = new RegExp(source);
    } catch {
      fc.pre(false);
    }
    return texts.every((text) => !pattern.test(text) || text.includes(requiredText(pattern)));
  };
  fc.assert(fc.property(source, fc.array(text, { minLength: 10 }), holds), SEEDED);
});
