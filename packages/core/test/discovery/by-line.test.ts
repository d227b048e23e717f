import { positionIn } from "../../src/discovery/by-line.ts";

test.each([
  ["a.ll:12", "a.ll", [12]],
  ["a.ll:12:3:", "a.ll", [12]],
  ["  a.ll:12: error: see b.ll:7", "a.ll", [12]],
  ["C:\\src\\a.ll:12:3", "C:\\src\\a.ll", [12]],
  ["s :: a.ll:3,7", "s :: a.ll", [3, 7]],
  ["a.ll:", "a.ll", undefined],
])("%s is a position", (argument, file, lines) => expect(positionIn(argument)).toEqual({ file, lines }));

test.each(["a.ll", "C:\\12", "s :: 12", "a.ll:12b"])("%s is none", (argument) =>
  expect(positionIn(argument)).toBeUndefined(),
);
