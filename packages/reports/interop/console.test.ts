import fc from "fast-check";
import { execute } from "../../e2e/support/project.ts";
import { timeHistogram } from "../src/console/time-histogram.ts";
import { result, SEEDED } from "../support/records.ts";
import { LEAVE_ONE_OUT, underBoth } from "../support/twin-suites.ts";

/** Without what depends on how long the tests took, and without the progress marks, which lit repeats. */
function timeless(stdout) {
  return stdout
    .replace(/^Testing Time: \d+\.\d\ds$/m, "Testing Time")
    .replace(/^Testing: (\d[\d ] )*\n/gm, "")
    .replace(/(^\d+\.\d\ds: .*\n)+/m, (lines) => `${lines.split("\n").length} slowest\n`)
    .replace(/(^\[[\d. ]+s,[\d. ]+s\) :: \[[* ]{40}\] :: \[[\d /]+\]\n)+/m, "rows\n");
}

test.each([
  "",
  "-q",
  "-s",
  "-v",
  "-a",
  "-sv",
  "-sa",
  "-qv",
  "-r",
  "--progress-bar",
  "-s --no-progress-bar",
  "--test-output=off",
  "--test-output=failed",
  "--test-output=all",
  "--print-result-after=off",
  "-s --print-result-after=off",
  "--print-result-after=failed",
  "-a --print-result-after=failed",
  "--terse-summary",
  "-q --no-terse-summary",
  "--show-excluded --show-unsupported",
  "--show-pass --show-flakypass -r",
  "--show-xfail --show-xpass",
  // Without result lines, since lit prints some for tests that it then counts as skipped.
  "--show-skipped --max-failures=2 --print-result-after=off",
  "--time-tests",
  "--show-tests",
  "--show-suites",
  "--show-suites --show-tests",
])("stdout is lit's with %j", (options) => {
  const args = [LEAVE_ONE_OUT, ...options.split(" ").filter(Boolean)];
  const { expected, actual } = underBoth(args, (run) => timeless(run.stdout));
  expect(expected).toContain("my.scripted");
  expect(actual).toBe(expected);
});

test("the histogram is lit's for the same times", () => {
  const seconds = fc.integer({ min: 1, max: 1e9 }).map((microseconds) => microseconds / 1e6);
  const samples = fc.sample(fc.array(seconds, { minLength: 1, maxLength: 120, size: "max" }), SEEDED);
  const script = `
import json, sys, lit.util
for times in json.load(sys.stdin):
    lit.util.printHistogram([("s :: %d" % index, time) for index, time in enumerate(times)], title="Tests")`;
  const env = { PYTHONPATH: "/usr/lib/llvm-22/utils/lit" };
  const { stdout } = execute(".", ["python3", "-B", "-c", script], { env, input: JSON.stringify(samples) });
  const ours = samples.map((times) =>
    timeHistogram(times.map((elapsedSeconds, index) => result(`${index}`, "PASS", { elapsedSeconds }))),
  );
  expect(ours.join("")).toBe(stdout);
});
