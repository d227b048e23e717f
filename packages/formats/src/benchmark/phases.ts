import type { Outcome, RunContext, Test } from "@tslit/core";
import type { Recording, ScriptLine, ScriptResult } from "@tslit/shell";
import { runCommands, type RunCommandsOptions } from "../shtest/run-commands.ts";
import { scriptOutcome } from "../shtest/script-outcome.ts";

/** Runs groups of commands, each in a shell of its own, until one fails, and gives one log of them all. */
export class Phases {
  readonly #results: ScriptResult[] = [];
  #dryRunOutput = "";

  constructor(
    private readonly test: Test,
    private readonly context: RunContext,
    private readonly options: RunCommandsOptions,
  ) {}

  /** Undefined unless the commands ran and passed. A repeat takes the place of the phase before it in the log. */
  async run(
    commands: readonly ScriptLine[],
    record?: Recording,
    { isRepeat = false } = {},
  ): Promise<ScriptResult | undefined> {
    if (commands.length === 0 || this.#results.some(({ ending }) => ending.kind !== "passed")) return undefined;
    const { outcome, result } = await runCommands(commands, this.test, this.context, { ...this.options, record });
    if (result === undefined) {
      this.#dryRunOutput += outcome.output;
      return undefined;
    }
    if (isRepeat) this.#results.pop();
    this.#results.push(result);
    return result.ending.kind === "passed" ? result : undefined;
  }

  outcome(): Outcome {
    const results = this.#results;
    if (results.length === 0) return { code: "PASS", output: this.#dryRunOutput };
    return scriptOutcome(this.test.sourcePath, {
      ...results.at(-1)!,
      transcript: results.map(({ transcript }) => transcript).join(""),
      stderrTranscript: results.map(({ stderrTranscript }) => stderrTranscript).join(""),
      notes: results.flatMap(({ notes }) => notes),
      programs: results.flatMap(({ programs }) => programs ?? []),
    });
  }
}
