import { describeSuites, describeTests } from "../../src/index.ts";

function suite(name, availableFeatures = [], substitutions = []) {
  const config = { availableFeatures: new Set(availableFeatures), substitutions };
  return { name, sourceRoot: `/source/${name}`, execRoot: `/build/${name}`, config };
}
const testIn = (owner, path) => ({ name: `${owner.name} :: ${path}`, suite: owner });

test("tests are listed by suite and then folder by folder", () => {
  const [s, longer] = [suite("s"), suite("s 2")];
  const tests = [testIn(longer, "a"), testIn(s, "a-b/y"), testIn(s, "a.test"), testIn(s, "a/z")];
  expect(describeTests(tests)).toBe("-- Available Tests --\n  s :: a/z\n  s :: a-b/y\n  s :: a.test\n  s 2 :: a\n");
});

test("a suite is shown with its count, roots, and sorted features and substitutions", () => {
  const substitutions = [
    ["%z", "y"],
    [/%a(\d)/, () => ""],
  ];
  const [full, bare] = [suite("a", ["zlib", "asserts"], substitutions), suite("b")];
  expect(describeSuites([testIn(full, "1"), testIn(full, "2"), testIn(bare, "1")]).split("\n")).toEqual([
    "-- Test Suites --",
    "  a - 2 tests",
    "    Source Root: /source/a",
    "    Exec Root  : /build/a",
    "    Available Features: asserts zlib",
    "    Available Substitutions: %a(\\d) => (a function)",
    "                             %z => y",
    "  b - 1 tests",
    "    Source Root: /source/b",
    "    Exec Root  : /build/b",
    "    Available Features: ",
    "    Available Substitutions: ",
    "",
  ]);
});
