import fs from "node:fs";
import path from "node:path";
import { readFile } from "../../e2e/support/project.ts";
import { LEAVE_ONE_OUT, underBoth } from "../support/twin-suites.ts";

/** Each runner's report, after `normalize`. The file is removed, so that one cannot pass for the other's. */
function reportsOf(option, args, normalize) {
  return underBoth([`${option}=report`, ...args], (_run, folder) => {
    const text = readFile(folder, "report");
    fs.rmSync(path.join(folder, "report"));
    return normalize(text);
  });
}

describe.each([[[]], [["--report-failures-only"]], [["--max-failures=2"]]])("with %j", (args) => {
  test("JUnit XML is lit's, but for the message of a failure", () => {
    const { expected, actual } = reportsOf("--xunit-xml-output", [LEAVE_ONE_OUT, ...args], (text) =>
      text.replace(/ time="\d+\.\d\d"/g, " time").replace(/<failure message="[^"]*"/g, "<failure"),
    );
    expect(expected).toContain("<failure>");
    expect(actual).toBe(expected);
  });
});

// lit cannot write a trace when a test was skipped or excluded.
describe.each([[[]], [["--report-failures-only"]]])("with %j", (args) => {
  test("ResultDB JSON is lit's", () => {
    const { expected, actual } = reportsOf("--resultdb-output", [LEAVE_ONE_OUT, ...args], (text) => {
      const report = JSON.parse(text.replace(/"\d+\.\d{9}s"|"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d{6})?Z"/g, '"time"'));
      return { ...report, elapsed: typeof report.elapsed, tests: sortedBy("testId", report.tests) };
    });
    expect(expected.tests).not.toEqual([]);
    expect(actual).toEqual(expected);
  });

  test("the time trace is lit's", () => {
    const { expected, actual } = reportsOf("--time-trace-output", args, (text) => {
      const report = JSON.parse(text.replace(/(?<="(dur|ts|pid)": )\d+/g, "0"));
      return { ...report, traceEvents: sortedBy("name", report.traceEvents) };
    });
    expect(expected.traceEvents).not.toEqual([]);
    expect(actual).toEqual(expected);
  });
});

function sortedBy(key, entries) {
  return entries.toSorted((left, right) => left[key].localeCompare(right[key]));
}
