import { isDisabled, parseListing, withoutChatter } from "../../src/googletest/listing.ts";

test("comments and a program's own chatter are not cases", () => {
  const listing = [
    "Running main() from gtest_main.cc",
    "  with some flags",
    "Math.",
    "  Ok",
    "Typed/0.  # TypeParam = std::pair<int, int>.",
    "  IsWide",
    "Small/Param.\r",
    "  IsOdd/0  # GetParam() = 4-byte object <01-00>\r",
    "Statistics:",
    "  12 allocations",
  ];
  expect(parseListing(listing.join("\n"))).toEqual([
    { suite: "Math", name: "Ok" },
    { suite: "Typed/0", name: "IsWide" },
    { suite: "Small/Param", name: "IsOdd/0" },
  ]);
});

test.each([
  ["DISABLED_A", "b", true],
  ["A", "DISABLED_b", true],
  ["Small/DISABLED_A", "b/0", true],
  ["A", "Not_DISABLED_b", false],
])("%s.%s is disabled: %s", (suite, name, expected) => expect(isDisabled({ suite, name })).toBe(expected));

describe("lines that only look like a case", () => {
  const banner = "Loading plugins.\n  version 3\n";
  const listed = parseListing(`${banner}By hand.\n  odd name\n`);

  test("are those that come whatever the filter", () => {
    expect(withoutChatter(listed, parseListing(banner))).toEqual([{ suite: "By hand", name: "odd name" }]);
  });

  test("are kept if the program ignores the filter", () => expect(withoutChatter(listed, listed)).toEqual(listed));
});
