import fc from "fast-check";
import { preparePattern } from "../../../src/shtest/expansion/prepared-pattern.ts";
import { SEEDED } from "../../../support/fakes.ts";

test("the cheaper regex for a command finds what the config's own does", () => {
  const pattern = /(?<![\p{L}\p{N}_])opt(?![\p{L}\p{N}_])|\[\p{L}\p{N}_\]/gu;
  const { regexFor } = preparePattern(pattern);
  const unit = fc.constantFrom("opt", " ", "-", "_", "1", "a", "é", "٣", "𝐀", "\udc01", "[a1_]");
  const agrees = (command) => command.replace(regexFor(command), "X") === command.replace(pattern, "X");
  fc.assert(fc.property(fc.string({ unit }), agrees), SEEDED);
  expect(regexFor("opt").source).toContain("\\w");
});
