import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { renderCommandText, renderForBash } from "../../src/syntax/render.ts";

test("a literal is quoted only where it has to be", () => {
  const text = ["a ", { literal: "/b" }, ".tmp ", { literal: "/c d" }, " ", { contentsOf: [{ literal: "/e" }] }];
  expect(renderCommandText(text)).toBe("a /b.tmp '/c d' %{readfile:/e}");
});

test.each([
  ["", ""],
  ["'", "'"],
  ['"', '"'],
  ["$'", "'"],
  ['"$(printf %s ', ')"'],
  ["\"$(printf %s '", "')\""],
  ['"`printf %s ', '`"'],
  ['"`printf %s "', '"`"'],
  ['"${unset:-', '}"'],
  ['"$(: "it\'s" \\\' \'"\')"', ""],
])("bash sees a literal as it is between %s and %s", (before, after) => {
  const texts = fc.sample(fc.string({ unit: fc.constantFrom(..."a '\"\\$`;*(){}!#é") }), { seed: 1, numRuns: 25 });
  const lines = texts.map((literal) => renderForBash([`printf '<%s>' ${before}`, { literal }, after]));
  expect(spawnSync("bash", ["-c", lines.join("\n")]).stdout.toString()).toBe(texts.map((text) => `<${text}>`).join(""));
});
