import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { formatFinding, lintTests } from "../src/index.ts";
import { lint, placesOf, testsIn } from "../support/suite.ts";

const SLIP = "RUN: tool | FileCheck %s\nCHECK: a\nCHECK-NEXT b\n";

test.each([
  ["a BOM", Buffer.from(`\ufeff${SLIP}`)],
  ["CRLF", SLIP.replaceAll("\n", "\r\n")],
  ["UTF-16", Buffer.from(`\ufeff${SLIP}`, "utf16le")],
  ["Latin-1", Buffer.from(SLIP.replace("a\n", "é\n"), "latin1")],
  ["no last line end", SLIP.trimEnd()],
])("a file with %s gives the same finding", (_, contents) => {
  expect(placesOf(testsIn({ "a.test": contents }))).toEqual(["a.test:3 missing-colon"]);
});

test.each([
  [["nothing"], 1],
  [["", "RUN: tool \\"], 2],
  [["RUN: true", "RUN: %if a %{ true"], 2],
  [["RUN: true", "REQUIRES: a b"], 2],
  [["RUN: true", "RUN: echo 'a"], 2],
])("%j is malformed", (lines, line) => {
  expect(lint(lines)).toEqual([`${line} malformed-test`]);
});

test("a test that has gone, with its folder, is a finding", () => {
  const tests = testsIn({ "x/a.test": "" });
  fs.rmSync(tests[0].execDirectory, { recursive: true });
  expect(placesOf(tests)).toEqual(["a.test:1 malformed-test"]);
});

test("tests of other formats are passed over", () => {
  expect(lint(["nothing"], { format: "ExecutableTest" })).toEqual([]);
});

test("findings are sorted and come once, and nothing is written", () => {
  const tests = testsIn({ "b.test": SLIP, "a.test": SLIP });
  expect(placesOf([...tests, ...tests])).toEqual(["a.test:3 missing-colon", "b.test:3 missing-colon"]);
  expect(fs.readdirSync(tests[0].execDirectory)).toEqual(["a.test", "b.test"]);
});

test("a finding is one line, with a path that is relative only inside the folder", () => {
  const finding = { file: path.resolve("/s/a.test"), line: 3, rule: "r", message: "bad\n\x1b[0m", fix: "mend" };
  expect(formatFinding(finding, "/s")).toBe("a.test:3: bad [0m; mend [r]");
  expect(formatFinding(finding, "/other")).toBe(`${finding.file}:3: bad [0m; mend [r]`);
});

test("no text crashes it, and every finding is on a line of the file", () => {
  const pieces = `RUN: RUN CHECK CHECK: -NEXT : FileCheck %s %t --check-prefix= sh -c ' " | $( \${ A } %if %{ %} END.
    #--- split-file cd REQUIRES: tslit-ignore( [[ {{ \\ # ; \0 *`.split(/\s+/);
  const texts = fc.array(fc.constantFrom(...pieces, " ", " ", " ", "\n", "\nRUN: "), { maxLength: 60, size: "max" });
  const tests = testsIn({ "a.test": "" });
  const property = fc.property(texts, (parts) => {
    const text = parts.join("");
    fs.writeFileSync(tests[0].sourcePath, text);
    return lintTests(tests).every(({ line }) => line >= 1 && line <= text.split("\n").length);
  });
  fc.assert(property, { seed: 20261221, numRuns: 500 });
});
