import { colorEnabled } from "../../src/index.ts";

test.each([
  [true, {}, true],
  [false, {}, false],
  [true, { NO_COLOR: "1" }, false],
  [true, { NO_COLOR: "" }, true],
  [true, { TERM: "dumb" }, false],
  [false, { FORCE_COLOR: "1", TERM: "dumb" }, true],
  [true, { FORCE_COLOR: "0" }, false],
  [true, { FORCE_COLOR: "1", NO_COLOR: "1" }, false],
])("with isTTY %s and %j, colour is %s", (isTTY, environment, expected) => {
  expect(colorEnabled({ isTTY }, environment)).toBe(expected);
});
