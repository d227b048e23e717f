import fs from "node:fs";
import path from "node:path";
import { asBuffer, describeError, lastLines, type Activity } from "@tslit/base";
import { resources, writeText } from "@tslit/process";
import type { Place } from "../failure/command-failure.ts";
import type { Log } from "../log/log.ts";
import { framedLines } from "../log/output-block.ts";
import { shortLine } from "../log/short-command.ts";
import type { ScriptEnding, ScriptLine, ScriptResult } from "../script.ts";
import { SHELL_ERROR_STATUS } from "../state/shell-error.ts";
import { findBashSyntax } from "../syntax/bash-syntax.ts";
import { parseCommandLine } from "../syntax/parser.ts";
import { renderCommandText } from "../syntax/render.ts";
import type { Pipeline, ShellSyntaxError } from "../syntax/tree.ts";
import { Background } from "./background.ts";
import { failureOf, failureOfRefusal, shortName } from "./failure.ts";
import { findFalsePass } from "./false-pass.ts";
import { runPipeline, type PipelineResult, type Ran, type Refusal } from "./pipeline.ts";
import { Reporter } from "./reporter.ts";
import type { Session, Stage } from "./stage.ts";

/** Goes through the lines of one script. */
export class Interpreter {
  readonly reporter: Reporter;
  stoppedAt: ScriptResult["stoppedAt"];
  /** From the first "&" on. */
  private background: Background | undefined;
  private line: ScriptLine | undefined;
  /** Of the pipeline that is running. */
  private stages: Stage[] = [];

  constructor(
    private readonly session: Session,
    log: Log,
  ) {
    this.reporter = new Reporter(log, session.script.record?.commands === true);
  }

  async run(): Promise<ScriptEnding> {
    const ending = await this.runLines();
    if (this.background === undefined) return ending;
    const failedJob = await this.background.finish(ending.kind === "passed");
    if (ending.kind !== "passed") return ending;
    const { refused } = this.background;
    return refused ? this.refuse(refused.line, refused.refusal) : (failedJob ?? ending);
  }

  activity(): Activity {
    const { recorder, secrets, script } = this.session;
    const recorded = recorder?.records(script.lines.length).map(({ head, tail }) => asBuffer(tail ?? head).toString());
    const earlier = recorded?.join("") ?? framedLines(this.reporter.log.text());
    const current = this.stages.flatMap(({ stdout, stderr }) => [stdout.text(), stderr.text()]);
    const command = this.line && shortLine(secrets.hide(renderCommandText(this.line.text).trim()));
    return { line: this.line?.line, command, output: lastLines(...[earlier, ...current].map(secrets.hide)) };
  }

  private async runLines(): Promise<ScriptEnding> {
    const { script, recorder } = this.session;
    const parsed: [ScriptLine, readonly Pipeline[]][] = [];
    for (const line of script.lines) {
      const tree = parseCommandLine(line.text, script);
      if (tree.kind === "syntax-error") return this.syntaxError(line, tree);
      parsed.push([line, tree.pipelines]);
    }
    for (const [line, pipelines] of parsed) {
      this.reporter.log.addLine((this.line = line));
      if (line.splitsStreams) recorder?.splitStreams();
      const result = line.file ? this.save(line) : await this.runLine(line, pipelines);
      if (result && result.kind !== "ran") return result;
      if (recorder) recorder.endLine(result?.decisive.status ?? 0);
      else if (result) return { ...failureOf(result, this.placeOf(line)), line: line.line };
    }
    return { kind: "passed" };
  }

  /** Gives the pipeline that failed the line, or what ends the script whatever the line's status. */
  private async runLine(line: ScriptLine, pipelines: readonly Pipeline[]): Promise<Ran | ScriptEnding | undefined> {
    const session = line.expects?.includes("missing-program")
      ? { ...this.session, expectsMissingProgram: true }
      : this.session;
    let failed: Ran | undefined;
    for (const [index, pipeline] of pipelines.entries()) {
      const { operator, isBackground } = pipeline;
      if (isBackground) {
        if (operator !== ";") continue;
        this.background ??= new Background(this.session, this.reporter);
        await this.background.start(line, listFrom(pipelines, index));
        failed = undefined;
      } else {
        if (operator === (failed ? "&&" : "||")) continue;
        const result = await runPipeline(pipeline, session, (this.stages = []));
        this.stages = [];
        if (result.kind === "ran") this.report(line, result);
        if (resources.isStopping) return this.stop(line, result);
        if (result.kind === "refused") return this.refuse(line, result);
        failed = result.decisive.status === 0 ? undefined : result;
        const isHandled =
          failed !== undefined &&
          listFrom(pipelines, index)
            .slice(1)
            .some((next) => next.operator === "||");
        const failure = findFalsePass(
          result,
          this.placeOf(line),
          isHandled || line.expects?.includes("failed-cd") === true,
        );
        if (failure) return { kind: "failed", exitCode: 1, line: line.line, failure };
      }
      if (this.background?.refused) return this.refuse(this.background.refused.line, this.background.refused.refusal);
    }
    return failed;
  }

  private report(line: ScriptLine, ran: Ran): void {
    this.session.state.status = ran.decisive.status;
    this.reporter.show(ran);
    this.reporter.record(line, ran);
  }

  private save(line: ScriptLine): ScriptEnding | undefined {
    const { path: target, text, isExecutable } = line.file!;
    try {
      fs.mkdirSync(path.dirname(target), { recursive: true });
      fs.writeFileSync(target, text);
      if (isExecutable) fs.chmodSync(target, 0o755);
      return undefined;
    } catch (error) {
      const message = `cannot write ${target}: ${describeError(error)}`;
      const failure = { ...this.placeOf(line), kind: "internal", message } as const;
      return { kind: "failed", exitCode: 1, line: line.line, failure, unresolved: true };
    }
  }

  private stop({ line }: ScriptLine, result: PipelineResult): ScriptEnding {
    const stages = result.kind === "ran" ? result.stages : [result.stage];
    const summary = `the test was stopped while it ran: ${stages.slice(0, 3).map(shortName).join(" | ")}`;
    // The others of a pipeline most likely waited for the first that was still running.
    const { shown, cwd, ownStatus } = stages.find((stage) => stage.ownStatus !== 0) ?? stages[0]!;
    const command = { argv: shown.words.map(({ text }) => text), cwd, status: ownStatus };
    this.stoppedAt = { line, summary, command };
    return { kind: "stopped" };
  }

  private refuse(line: ScriptLine, refusal: Refusal): ScriptEnding {
    const { recorder, secrets } = this.session;
    const [command, stderr] = [refusal.stage.shown, secrets.hideInCommand(refusal.error.message)];
    if (recorder) void writeText(recorder, `${stderr}\n`);
    this.reporter.log.addCommand({
      command,
      status: SHELL_ERROR_STATUS,
      wasStopped: false,
      stdout: "",
      stderr,
      outputFiles: [],
    });
    const bashSyntax = findBashSyntax(command);
    if (bashSyntax !== undefined) return this.syntaxError(line, bashSyntax);
    return { ...failureOfRefusal(refusal, this.placeOf(line)), line: line.line };
  }

  private syntaxError({ line, label, text }: ScriptLine, error: ShellSyntaxError): ScriptEnding {
    const place = this.session.script.file + (line === undefined ? "" : `:${line}`);
    const message = `shell parser error on ${label}: ${renderCommandText(text).trimStart()}\n${place}: ${error.message}`;
    return { ...error, message, summary: error.message, line };
  }

  private placeOf({ line = 1 }: ScriptLine): Place {
    return { file: this.session.script.file, line };
  }
}

/** The pipeline at `start`, and those that "&&" and "||" join to it. */
function listFrom(pipelines: readonly Pipeline[], start: number): readonly Pipeline[] {
  const end = pipelines.findIndex(({ operator }, index) => index > start && operator === ";");
  return pipelines.slice(start, end < 0 ? undefined : end);
}
