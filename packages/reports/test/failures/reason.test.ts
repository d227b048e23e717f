import fc from "fast-check";
import { reasonLine, reasonOf } from "../../src/failures/reason.ts";
import { result, SEEDED, textWith } from "../../support/records.ts";

const lineOf = (code, fields) => reasonLine(reasonOf(result("a", code, { sourcePath: "/p/a", ...fields })), "/p");

test.each([
  ["FAIL", { location: { file: "/q/b", line: 4, message: "Expected:\n  1\n" } }, "/q/b:4: Expected: 1"],
  [
    "FAIL",
    { location: { file: "/p/a", line: 4, message: "no input", cause: { file: "/p/a", line: 2, message: "crashed" } } },
    "a:2: crashed",
  ],
  ["FAIL", { output: "\n\x1b[31mwrong\x1b[0m\nmore" }, "a:1: wrong"],
  ["FAIL", { output: "Traceback:\n  File x\nValueError: bad\n" }, "a:1: ValueError: bad"],
  ["FAIL", { output: "Exit Code: 1\n# RUN: at line 2\n# RUN: at line 5\n# error: it broke\n" }, "a:5: error: it broke"],
  ["FAIL", { output: "make all\ngrep bye out\n\n+ make all\n+ grep bye out\n" }, "a:1: + grep bye out"],
  ["TIMEOUT", { output: "Timeout: 2 seconds\n# RUN: at line 7\nerror: old" }, "a:7: Timeout: 2 seconds"],
  [
    "UNRESOLVED",
    { output: "Exception during script execution:\nEACCES\n" },
    "a:1: Exception during script execution: EACCES",
  ],
  ["XPASS", { output: "error: expected" }, "a:1: the test passed, but it is expected to fail"],
  ["FAIL", { sourcePath: undefined }, "the test printed nothing"],
])("%s with %j", (code, fields, reason) => expect(lineOf(code, fields)).toBe(reason));

test("any failure's reason is one short line with no control character", () => {
  const text = textWith("\n", "\r", "\x1b[1m", "error: ", ":", "x".repeat(400));
  const isOneLine = (output, message) => {
    const reason = lineOf("FAIL", { output, location: message && { file: "/p/a\n", line: 1, message } });
    expect(reason).toMatch(/^[^\p{Cc}\u2028\u2029]{6,320}$/u);
  };
  fc.assert(fc.property(text, fc.option(text, { nil: undefined }), isOneLine), SEEDED);
});
