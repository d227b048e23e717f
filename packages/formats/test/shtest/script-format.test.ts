import { benchmark, googleTest, shTest, showsScript } from "../../src/index.ts";
import { fakeTest } from "../../support/fakes.ts";

function expand(format, text, isLitSuite = false) {
  const test = { ...fakeTest(), suite: { isLitSuite } };
  const { commands } = format.expand(test, { tempBase: "/out/a" }, () => Buffer.from(text));
  return commands.map(({ keyword, text }) => [keyword, ...text]);
}

test("only a format whose tests are scripts shows them", () => {
  expect([shTest(), benchmark(), googleTest(), undefined].map(showsScript)).toEqual([true, true, false, false]);
});

test("the commands are those of the text at hand, under the format's options", () => {
  expect(expand(shTest({ preambleCommands: ["a"], extraSubstitutions: [["%x", "b"]] }), "RUN: %x")).toEqual([
    ["RUN:", "a"],
    ["RUN:", "b"],
  ]);
  expect(expand(benchmark(), "RUN: a\nMETRIC: size: wc %o").at(-1)).toEqual([
    "METRIC:",
    "wc ",
    { literal: "/out/a.tmp" },
    ".out",
  ]);
  expect(() => expand(shTest(), "FINALLY: a")).toThrow("no 'RUN:' line");
});

test("tslit's own keywords are plain text in a suite that was written for lit", () => {
  expect(expand(shTest(), "RUN: a\nFINALLY: b")).toHaveLength(2);
  expect(expand(shTest(), "RUN: a\nFINALLY: b\nTIME_LIMIT: reached", true)).toEqual([["RUN:", "a"]]);
});
