import type { DiagnosticLevel, PlannedTest, Reporter, RunEvent, RunRecord, TestResult } from "@tslit/core";
import { causeOf } from "../failures/cause.ts";
import { withoutWorkflowCommands } from "../text/workflow-commands.ts";
import type { Streams } from "../text/text-stream.ts";
import { createColors, isCapableTerminal, type Colors } from "./color.ts";
import { diagnosticLine, diagnosticTally, isAtLeast, type DiagnosticCounts } from "./diagnostics.ts";
import { failureText } from "./failure-text.ts";
import { passesFilter, type ConsoleOptions } from "./options.ts";
import { percentMarks } from "./progress/percent-marks.ts";
import { Progress } from "./progress/progress.ts";
import { terminalBar } from "./progress/terminal-bar.ts";
import { remarks } from "./remarks.ts";
import { logBlock, measurementBlocks, resultLine } from "./result-text.ts";
import { Screen, type Footer } from "./screen.ts";
import { slowText } from "./slow-text.ts";
import { summary } from "./summary.ts";

/** How often the progress bar is redrawn while no test ends. */
const TICK_MS = 250;
/** The later failures of a cause get only their result lines. */
const EXPLAINED_PER_CAUSE = 2;

/** Prints a run as lit does. stdout gets lit's text and nothing else; what tslit adds goes to stderr. */
export function consoleReporter(options: ConsoleOptions, streams: Streams, environment = process.env): Reporter {
  const printer = new RunPrinter(options, streams, environment);
  return (event) => {
    switch (event.type) {
      case "diagnostic":
        return printer.diagnose(event.level, event.message);
      case "run-start":
        return printer.startRun(event);
      case "rerun-start":
        return printer.startRerun(event.tests);
      case "test-slow":
        return printer.diagnose("note", slowText(event));
      case "test-updated":
        return printer.showUpdate(event.name, event.diff);
      case "test-end":
        return printer.endTest(event.result);
      case "run-end":
        return printer.endRun(event.record);
    }
  };
}

class RunPrinter {
  readonly #options: ConsoleOptions;
  readonly #screen: Screen;
  readonly #colors: Colors;
  readonly #errorColors: Colors;
  readonly #createFooter: (progress: Progress) => Footer;
  readonly #diagnosticCounts: DiagnosticCounts = { note: 0, warning: 0, error: 0 };
  readonly #failuresByCause = new Map<string, number>();
  #progress = new Progress([]);
  #ticker: NodeJS.Timeout | undefined;

  constructor(options: ConsoleOptions, { stdout, stderr }: Streams, environment: NodeJS.ProcessEnv) {
    this.#options = options;
    this.#screen = new Screen({
      stdout: withoutWorkflowCommands(stdout, environment),
      stderr: withoutWorkflowCommands(stderr, environment),
    });
    this.#colors = createColors(options.color);
    // Colour that comes from stdout being a terminal must not reach a stderr that goes to a file.
    this.#errorColors = createColors(options.color && (stderr.isTTY === true || !stdout.isTTY));
    this.#createFooter = isCapableTerminal(stdout, environment)
      ? (progress) => terminalBar(progress, stdout, this.#colors, options.minOutputIntervalSeconds)
      : percentMarks;
  }

  diagnose(level: DiagnosticLevel, message: string): void {
    this.#diagnosticCounts[level]++;
    if (!isAtLeast(level, this.#options.diagnosticLevel)) return;
    this.#screen.printError(diagnosticLine(level, message, this.#errorColors));
  }

  startRun({ tests, discoveredCount, workers }: Extract<RunEvent, { type: "run-start" }>): void {
    this.#progress = new Progress(tests);
    this.#failuresByCause.clear();
    const count = tests.length === discoveredCount ? tests.length : `${tests.length} of ${discoveredCount}`;
    const { printResultAfter, progressBar } = this.#options;
    if (printResultAfter === "off" && !progressBar) return;
    this.#screen.print(`-- Testing: ${count} tests, ${workers} workers --\n`);
    this.#screen.flush();
    process.once("exit", this.#releaseScreen);
    if (!progressBar) return;
    this.#screen.setFooter(this.#createFooter(this.#progress));
    this.#ticker = setInterval(() => this.#screen.flush(), TICK_MS).unref();
  }

  startRerun(tests: readonly PlannedTest[]): void {
    this.#releaseScreen();
    this.diagnose("note", `rerunning ${tests.length} failed test(s) with a single worker`);
    this.startRun({ type: "run-start", tests, discoveredCount: tests.length, workers: 1 });
  }

  showUpdate(name: string, diff: string): void {
    this.#screen.print(`Updated ${name}:\n${diff}`);
    this.#screen.flush();
  }

  endTest(result: TestResult): void {
    if (passesFilter(result, this.#options.printResultAfter)) this.#printResult(result);
    this.#progress.add(result);
    if (result.code.isFailure) this.#screen.flush();
    else this.#screen.flushSoon();
  }

  endRun(record: RunRecord): void {
    this.#releaseScreen();
    this.#screen.print(summary(record, this.#options, this.#colors));
    this.#screen.flush();
    const closing = remarks(record.results, this.#options, this.#errorColors) + diagnosticTally(this.#diagnosticCounts);
    if (closing) this.#screen.printError(closing);
  }

  #printResult(result: TestResult): void {
    const line = resultLine(result, this.#progress.finished + 1, this.#progress.total, this.#colors);
    const measurements = measurementBlocks(result);
    if (passesFilter(result, this.#options.testOutput))
      this.#screen.print(line + logBlock(result, this.#colors) + measurements);
    else if (result.code.isFailure && this.#countCause(result) <= EXPLAINED_PER_CAUSE)
      this.#screen.printAround(line, failureText(result, this.#errorColors), measurements);
    else this.#screen.print(line + measurements);
  }

  /** How many failures have had this one's cause, itself included. */
  #countCause(failure: TestResult): number {
    const { key } = causeOf(failure);
    const count = (this.#failuresByCause.get(key) ?? 0) + 1;
    this.#failuresByCause.set(key, count);
    return count;
  }

  /** Takes the progress bar down and writes what is waiting. It also runs if the process exits in mid-run. */
  readonly #releaseScreen = (): void => {
    process.off("exit", this.#releaseScreen);
    clearInterval(this.#ticker);
    this.#screen.setFooter(undefined);
  };
}
