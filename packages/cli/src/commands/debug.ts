import { UserError } from "@tslit/base";
import {
  RESULT_CODES,
  type Diagnose,
  type Discovery,
  type Reporter,
  type RunRecord,
  type RunSettings,
  type Test,
} from "@tslit/core";
import { runLineAt } from "@tslit/formats";
import { runScript } from "@tslit/shell";
import { readDebugger } from "../debug/debuggers.ts";
import { debugTarget } from "../debug/session.ts";
import { candidatesIn, targetAfter, type ScriptRun, type Target } from "../debug/target.ts";
import { EXIT_STATUS, exitStatusOf, statusOfStop } from "../exit-status.ts";
import { runOptionsOf } from "../options/run-options.ts";
import { Broadcast } from "../output/broadcast.ts";
import { createConsole, createReporters } from "../output/reporters.ts";
import { withOrderlyStops } from "../process/interruptions.ts";
import { withTests } from "../run/find-tests.ts";
import { resolveOptions, type ResolvedOptions } from "../run/options.ts";
import { createModuleLoader } from "../run/run.ts";
import { runTests } from "../run/run-tests.ts";
import { StopSwitch } from "../run/stop-switch.ts";
import type { Invocation } from "./command.ts";

const CONFLICTS = { watch: "--watch", updateTests: "--update-tests", noExecute: "--no-execute" } as const;

/** --debugger. Unless a line leaves no doubt, the tests first run as usual, to tell which program to debug. */
export async function debugCommand(invocation: Invocation): Promise<number> {
  const { env, terminal, values } = invocation;
  for (const [key, name] of Object.entries(CONFLICTS))
    if (key in values) throw new UserError(`argument --debugger: not allowed with argument ${name}`);
  const screen = createConsole(invocation);
  const reporters = await createReporters(invocation);
  const options = resolveOptions({ ...runOptionsOf(invocation, env, screen), warm: ["none"] });
  const words = readDebugger(values.debugger!, options.cwd, env.PATH ?? "");
  const stops = new StopSwitch();
  const status = await withTests(options, createModuleLoader(), screen, (discovery) =>
    withOrderlyStops(stops, terminal, screen, () =>
      new Debugging(discovery, options, words, screen, reporters, stops).run(),
    ),
  );
  return statusOfStop(stops.reason) ?? status;
}

class Debugging {
  /** By the name of their test. */
  readonly #scripts = new Map<string | undefined, ScriptRun[]>();

  constructor(
    private readonly discovery: Discovery,
    private readonly options: ResolvedOptions,
    private readonly words: readonly string[],
    private readonly screen: Reporter,
    private readonly reporters: readonly Reporter[],
    private readonly stops: StopSwitch,
  ) {}

  async run(): Promise<number> {
    const { tests } = this.discovery;
    const part = tests.find(({ lines }) => lines);
    if (part === undefined) return this.#debugFailure();
    if (tests.length > 1 || part.lines!.length > 1)
      throw new UserError("--debugger takes one line at a time; name nothing else beside it");
    const target = await this.#targetOnLine(part, part.lines![0]!);
    if (this.stops.reason) return EXIT_STATUS.error;
    const record = await this.#debug(part, target);
    await new Broadcast(() => {}, this.reporters).emit({ type: "run-end", record });
    return EXIT_STATUS.testFailed;
  }

  async #debugFailure(): Promise<number> {
    const { emit } = new Broadcast(this.screen, this.reporters);
    const record = await runTests(this.discovery, { ...this.options, settings: this.#recording() }, emit, this.stops);
    const { results } = record;
    const failed = results.filter(({ code }) => code.isFailure && code !== RESULT_CODES.XPASS);
    const result = failed[0] ?? results.find(({ code }) => code === RESULT_CODES.XFAIL);
    if (this.stops.reason) return exitStatusOf(record, {});
    if (result === undefined) {
      this.#diagnose("note", "no program failed, so there is none to debug; to name one, give its line as FILE:LINE");
      return exitStatusOf(record, {});
    }
    const runs = this.#scripts.get(result.name);
    const target = runs && targetAfter(runs, result);
    if (runs && !target) throw new UserError(`${result.name} did not fail in a program that could be debugged`);
    if (results.length > 1) this.#diagnose("note", `running ${result.name} again for the debugger`);
    await this.#debug(this.discovery.tests[results.indexOf(result)]!, target);
    return EXIT_STATUS.testFailed;
  }

  async #targetOnLine(part: Test, line: number): Promise<Target> {
    const candidates = candidatesIn(runLineAt(part, line)!.text);
    if (candidates.length === 0) throw new UserError(`${part.name} starts no program that could be debugged`);
    const likeliest = { line: { label: `RUN: at line ${line}`, line }, index: candidates.at(-1)! };
    if (candidates.length === 1) return likeliest;
    this.#diagnose("note", `line ${line} has ${candidates.length} programs, so it runs once to see which fails`);
    const { results } = await this.#runAlone(part, { settings: this.#recording() }, this.stops);
    return targetAfter(this.#scripts.get(part.name) ?? [], results[0]!, line) ?? likeliest;
  }

  /** The record has no verdict: the test is SKIPPED. */
  async #debug(test: Test, target: Target | undefined): Promise<RunRecord> {
    const { settings } = this.options;
    const own = new StopSwitch();
    this.stops.onStop = () => own.stop(this.stops.reason!);
    const limits = { timeout: 0, maxTime: undefined };
    const { record, wasReached } = await debugTarget({
      words: this.words,
      target,
      secretVariables: settings.secretVariables,
      diagnose: this.#diagnose,
      run: (more) => this.#runAlone(test, { ...limits, settings: { ...settings, ...more } }, own),
      stop: () => own.stop("aborted"),
    });
    const { code, location, output } = record.results[0]!;
    if (!wasReached && !this.stops.reason) {
      const reason = location ? `${location.file}:${location.line}: ${location.message}` : output.split("\n")[0];
      throw new UserError(
        `${test.name} ended as ${code.name} without starting the program to debug${reason ? `: ${reason}` : ""}`,
      );
    }
    this.#diagnose("note", `${test.name} has no verdict under a debugger`);
    return { ...record, results: [{ ...record.results[0]!, code: RESULT_CODES.SKIPPED, elapsedSeconds: undefined }] };
  }

  /** Once, whatever selects or repeats tests, and with nothing shown or remembered. */
  #runAlone(
    test: Test,
    more: Partial<ResolvedOptions> & Pick<ResolvedOptions, "settings">,
    stops: StopSwitch,
  ): Promise<RunRecord> {
    const { cwd, env, scratchRoot, keepStaleTemps, timeout, configPrefix } = this.options;
    const plain = resolveOptions({ cwd, env, scratchRoot, keepStaleTemps, timeout, configPrefix, warm: ["none"] });
    const options = { ...plain, ...more, skipTestTimeRecording: true, noLint: true };
    const settings = { ...more.settings, noRetries: true };
    const emit: Reporter = (event) =>
      event.type === "diagnostic" && event.level === "error" ? this.screen(event) : undefined;
    return runTests({ ...this.discovery, tests: [test] }, { ...options, settings }, emit, stops);
  }

  #recording(): RunSettings {
    const record: typeof runScript = async (script, ...control) => {
      const result = await runScript(script, ...control);
      const name = script.env.LIT_CURRENT_TESTCASE;
      this.#scripts.set(name, [...(this.#scripts.get(name) ?? []), { script, result }]);
      return result;
    };
    return { ...this.options.settings, runScript: record };
  }

  readonly #diagnose: Diagnose = (level, message) => void this.screen({ type: "diagnostic", level, message });
}
