import { findingsOf, lint, placesOf, testsIn } from "../../support/suite.ts";

const config = { knownFeatures: new Set(["asserts"]), availableFeatures: new Set(["zlib"]), targetTriple: "x86-linux" };

test("a feature that the config does not know is reported, with the nearest one", () => {
  expect(findingsOf(["REQUIRES: zlib && assert", "RUN: true"], config)).toMatchObject([
    { line: 1, rule: "unknown-feature", fix: "write 'asserts'" },
  ]);
});

test("every kind of condition is read", () => {
  const lines = ["UNSUPPORTED: a", "XFAIL: b", "RUN: %if c %{ true %} %else %{ %if d %{ true %} %}"];
  expect(findingsOf(lines, config).map(({ name }) => name)).toEqual(["a", "b", "c", "d"]);
});

test("constants and patterns are known, and so is a part of the triple where it counts", () => {
  expect(lint(["XFAIL: *", "UNSUPPORTED: true, linux, target={{.*}}", "RUN: true"], config)).toEqual([]);
  expect(lint(["REQUIRES: linux", "RUN: true"], config)).toEqual(["1 unknown-feature"]);
});

const AVAILABLE = "zlib asserts shell system-linux clang java tsan sse42 http arm-registered-target x86".split(" ");
const available = { availableFeatures: new Set(AVAILABLE) };

test.each(
  Object.entries({ zilb: "zlib", zlb: "zlib", assert: "asserts", aserts: "asserts", shel: "shell", X86: "x86" }).concat(
    ["system_linux", "sytem-linux", "system-linuz"].map((typo) => [typo, "system-linux"]),
  ),
)("without knownFeatures, %s is still a typo for %s", (typo, meant) => {
  expect(findingsOf([`REQUIRES: ${typo}`, "RUN: true"], available)).toMatchObject([
    { line: 1, rule: "unknown-feature", edit: { from: typo, to: meant } },
  ]);
});

test("a real feature that this machine lacks is no typo", () => {
  const lacking = "zstd, glib, flang, clangd, javac, asan, tysan, rtsan, sse41, https, arc-registered-target, x64";
  expect(lint([`REQUIRES: ${lacking}, system-aix`, "RUN: true"], available)).toEqual([]);
});

test("nor is one that the config names", () => {
  const [files, mysql] = [{ "a.test": "REQUIRES: mssql\nRUN: true" }, { availableFeatures: new Set(["mysql"]) }];
  expect(placesOf(testsIn(files, mysql))).toEqual(["a.test:1 unknown-feature"]);
  expect(placesOf(testsIn({ ...files, "lit.cfg.ts": 'if (hasServer) add("mssql");' }, mysql))).toEqual([]);
});
