import fc from "fast-check";
import { SaxesParser } from "saxes";
import { wttReport } from "../../src/files/wtt.ts";
import { record, result, SEEDED, textWith } from "../../support/records.ts";

function elementsOf(results) {
  const bytes = Buffer.from(wttReport(record(results)));
  expect([...bytes.subarray(0, 4)]).toEqual([0xff, 0xfe, 0x3c, 0]);
  const elements = [];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => /^[A-Z]/.test(name) && elements.push({ tag: name, ...attributes }));
  parser.write(bytes.toString("utf16le")).close();
  return elements.filter(({ tag }) => !["WTT-Logger", "RTI", "CTX"].includes(tag));
}

test("each test that ran is a Pass or a Fail, and the others are counted", () => {
  const results = [
    result("a", "TIMEOUT", { output: 'one\n"two"\n', startSeconds: 1.5, elapsedSeconds: 2 }),
    result("b", "UNSUPPORTED"),
    result("c", "XFAIL"),
    result("d", "EXCLUDED"),
    result("e", "SKIPPED"),
  ];
  expect(elementsOf(results)).toMatchObject([
    { tag: "StartTest", Title: "s :: a", CA: "1" },
    { tag: "Error", UserText: 'one "two"' },
    { tag: "EndTest", Result: "Fail", CA: "3" },
    { tag: "StartTest", Title: "s :: b" },
    { tag: "Msg", UserText: expect.stringMatching(/^UNSUPPORTED on this device/) },
    { tag: "EndTest", Result: "Pass" },
    { tag: "StartTest", Title: "s :: c" },
    { tag: "EndTest", Result: "Pass" },
    { tag: "Msg", UserText: expect.stringMatching(/^1 test\(s\) were UNSUPPORTED/) },
    { tag: "Msg", UserText: expect.stringMatching(/^2 test\(s\) were not run \(1 excluded, 1 skipped\)/) },
    { tag: "PFRollup", Total: "3", Passed: "2", Failed: "1" },
  ]);
});

test("any name and log stay text", () => {
  const text = textWith("<", '"', "&", "/>", "\n", "\0");
  const staysText = (name, log) =>
    void expect(elementsOf([result(name, "FAIL", { output: `x${log}` })])).toHaveLength(4);
  fc.assert(fc.property(text, text, staysText), { ...SEEDED, numRuns: 100 });
});
