import { toFilter } from "../../src/run/patterns.ts";

test.each(["a|b|", "|a", "a||b", "(a|b|)", "(?:|a)", "a| ", /a|/])("the filter %s is refused", (filter) =>
  expect(() => toFilter(filter, "the filter")).toThrow("empty alternative"),
);

test.each(["a|b", "test(s|)", "^(a|)$", "a\\|", "[|]*", ".*|a", ""])("the filter '%s' is taken", (filter) =>
  expect(toFilter(filter, "the filter")).toBeInstanceOf(RegExp),
);
