import { consoleReporter } from "../src/index.ts";
import { record } from "./records.ts";

const DEFAULTS = {
  testOutput: "off",
  printResultAfter: "all",
  diagnosticLevel: "note",
  terseSummary: false,
  progressBar: false,
  shownCodes: new Set(),
  timeTests: false,
  relativePaths: false,
  color: false,
};

/** A console reporter whose writes are kept. `terminal` holds the streams' `isTTY` and `columns`. */
export function capturedConsole(options = {}, { terminal = {}, environment = {} } = {}) {
  const writes = [];
  const stream = (name) => ({ ...terminal, write: (text) => writes.push({ name, text }) });
  const streams = { stdout: stream("stdout"), stderr: stream("stderr") };
  const report = consoleReporter({ ...DEFAULTS, ...options }, streams, environment);
  const textOf = (selected) => selected.map(({ text }) => text).join("");
  return {
    report,
    writes,
    start: (tests, discoveredCount = tests.length) => report({ type: "run-start", tests, discoveredCount, workers: 2 }),
    finish: (result) => report({ type: "test-end", result }),
    diagnose: (level, message) => report({ type: "diagnostic", level, message }),
    end: (results) => report({ type: "run-end", record: record(results) }),
    stdout: () => textOf(writes.filter(({ name }) => name === "stdout")),
    stderr: () => textOf(writes.filter(({ name }) => name === "stderr")),
    both: () => textOf(writes),
  };
}

/** Reports a whole run of these results. */
export function printRun(results, options, setting) {
  const captured = capturedConsole(options, setting);
  const selected = results.filter(({ code }) => code.name !== "EXCLUDED");
  captured.start(selected, results.length);
  selected.forEach(captured.finish);
  captured.end(results);
  return captured;
}

/** The lines that a terminal shows after `text`, given carriage returns and erasures to the end of the line. */
export function screenLines(text) {
  return text.split("\n").map((line) =>
    line.split("\r").reduce((shown, stroke) => {
      const [before, after] = stroke.split("\x1b[K");
      return after === undefined ? before + shown.slice(before.length) : before + after;
    }, ""),
  );
}
