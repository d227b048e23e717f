import { decimal } from "../../src/text/decimal.ts";

test.each([
  [3.125, 2, "3.12"],
  [9.375, 2, "9.38"],
  [-0.125, 2, "-0.12"],
  [2.5, 0, "2"],
  [3.5, 0, "4"],
  [0.03125, 4, "0.0312"],
  [1.005, 2, "1.00"],
  [2.34567, 4, "2.3457"],
  [100, 2, "100.00"],
])("%d to %d places is %s, as printf has it", (value, places, expected) => {
  expect(decimal(value, places)).toBe(expected);
});
