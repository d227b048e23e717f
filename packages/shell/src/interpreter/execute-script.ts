import { Capture, resources, summarizeFailure, Supervisor, UsageMeter, loadWarmLauncher } from "@tslit/process";
import {
  RECORDED_STDOUT_BYTES,
  type Script,
  type ScriptEnding,
  type ScriptLine,
  type ScriptResult,
} from "../script.ts";
import { Log } from "../log/log.ts";
import { findBashSyntax } from "../syntax/bash-syntax.ts";
import { parseCommandLine } from "../syntax/parser.ts";
import { renderCommandText } from "../syntax/render.ts";
import type { Pipeline, ShellSyntaxError } from "../syntax/tree.ts";
import { LineRecorder } from "../log/line-recorder.ts";
import { SHELL_ERROR_STATUS } from "../state/shell-error.ts";
import { initialState } from "../state/shell-state.ts";
import { Background } from "./background.ts";
import { Reporter } from "./reporter.ts";
import { failure, shortName } from "./failure.ts";
import { runPipeline, type PipelineResult, type Ran, type Refusal } from "./pipeline.ts";
import type { Session } from "./stage.ts";

const SETS_VARIABLE = /^(?:[A-Za-z_]\w*=|read$|unset$)/;
const VARIABLES_HINT = "; for variables, use shTest({ expandVariables: true })";

/** Runs a script in the internal shell, on this thread. */
export async function executeScript(script: Script, onLog?: (entry: string) => void): Promise<ScriptResult> {
  const { record } = script;
  const meter = record?.usage ? new UsageMeter() : undefined;
  const warm = script.warm && (await loadWarmLauncher(script.warm));
  const session: Session = {
    script,
    state: initialState(script.cwd, script.env, script.expandVariables),
    supervisor: new Supervisor(meter, warm),
    programs: new Set(),
    warnings: [],
    stdout: record?.stdout ? new Capture(RECORDED_STDOUT_BYTES) : undefined,
    recorder: record?.lines ? new LineRecorder() : undefined,
  };
  const interpreter = new Interpreter(session, new Log(onLog));
  let ending = await interpreter.run();
  if (interpreter.background) ending = await interpreter.finish(ending);
  await session.supervisor.finish();
  return {
    ending,
    transcript: interpreter.reporter.log.text(),
    stderrTranscript: "",
    notes: session.supervisor.notes,
    ...(session.warnings.length > 0 && ending.kind === "passed" && { warnings: session.warnings }),
    ...(interpreter.stoppedAt && { stoppedAt: interpreter.stoppedAt }),
    ...(warm?.launches.length && { warmLaunches: warm.launches }),
    ...(session.supervisor.frequentLaunches.length > 0 && { frequentLaunches: session.supervisor.frequentLaunches }),
    ...(meter && { usage: meter.read() }),
    ...(session.stdout && { stdout: session.stdout.text() }),
    ...(record?.programs && { programs: [...session.programs] }),
    ...(record?.commands && { commands: interpreter.reporter.records }),
    ...(session.recorder && { lines: session.recorder.records(script.lines.length) }),
  };
}

class Interpreter {
  readonly reporter: Reporter;
  /** From the first "&" on. */
  background: Background | undefined;
  stoppedAt: ScriptResult["stoppedAt"];

  constructor(
    private readonly session: Session,
    log: Log,
  ) {
    this.reporter = new Reporter(log, session.script.record?.commands === true);
  }

  async run(): Promise<ScriptEnding> {
    const parsed: [ScriptLine, readonly Pipeline[]][] = [];
    for (const line of this.session.script.lines) {
      const tree = parseCommandLine(line.text, this.session.script);
      if (tree.kind === "syntax-error") return this.syntaxError(line, tree);
      parsed.push([line, tree.pipelines]);
    }
    for (const [line, pipelines] of parsed) {
      this.reporter.log.addLine(line);
      const run = (): Promise<ScriptEnding | undefined> => this.runLine(line, pipelines);
      const ending = await (this.session.recorder?.record(line, run) ?? run());
      if (ending) return ending;
    }
    return { kind: "passed" };
  }

  /** Ends the background jobs. One that the shell could not run fails even a script that has reached its end. */
  async finish(ending: ScriptEnding): Promise<ScriptEnding> {
    const { refused } = this.background!;
    await this.background!.finish();
    return refused && ending.kind === "passed" ? this.refuse(refused.line, refused.refusal) : ending;
  }

  /** Undefined if the line passed. */
  private async runLine(line: ScriptLine, pipelines: readonly Pipeline[]): Promise<ScriptEnding | undefined> {
    let failed: Ran | undefined;
    for (let index = 0; index < pipelines.length; index++) {
      const pipeline = pipelines[index]!;
      const { operator, isBackground } = pipeline;
      if (isBackground) {
        if (operator !== ";") continue;
        const end = pipelines.findIndex((other, at) => at > index && other.operator === ";");
        this.background ??= new Background(this.session, this.reporter);
        await this.background.start(line, pipelines.slice(index, end < 0 ? undefined : end));
        failed = undefined;
      } else {
        if (operator === (failed ? "&&" : "||")) continue;
        const result = await runPipeline(pipeline, this.session);
        if (result.kind === "ran") this.report(line, result);
        if (resources.isStopping) return this.stop(line, result);
        if (result.kind === "refused") return this.refuse(line, result);
        failed = result.decisive.status === 0 ? undefined : result;
      }
      if (this.background?.refused) return this.refuse(this.background.refused.line, this.background.refused.refusal);
    }
    return failed && failure(line, failed);
  }

  private report(line: ScriptLine, ran: Ran): void {
    this.session.state.status = ran.decisive.status;
    this.reporter.show(ran);
    this.reporter.record(line, ran);
  }

  private stop({ line }: ScriptLine, result: PipelineResult): ScriptEnding {
    const stages = result.kind === "ran" ? result.stages : [result];
    this.stoppedAt = {
      line,
      summary: `the test was stopped while it ran: ${stages.slice(0, 3).map(shortName).join(" | ")}`,
    };
    return { kind: "stopped" };
  }

  private refuse(line: ScriptLine, { command, error }: Refusal): ScriptEnding {
    const status = SHELL_ERROR_STATUS;
    this.session.recorder?.refuse(error.message);
    this.reporter.log.addCommand({
      command,
      status,
      wasStopped: false,
      stdout: "",
      stderr: error.message,
      outputFiles: [],
    });
    const bashSyntax = findBashSyntax(command);
    if (bashSyntax !== undefined) return this.syntaxError(line, bashSyntax);
    const summary = summarizeFailure(
      status,
      shortName({ command }),
      error.message.replace(/^Error: /, "").replaceAll("\n", "\\n") + this.hintOnMissing(error.details.missingCommand),
    );
    return { kind: "failed", exitCode: status, line: line.line, summary, ...error.details };
  }

  private hintOnMissing(command = ""): string {
    const { variables, cwd } = this.session.state;
    if (!variables && SETS_VARIABLE.test(command)) return VARIABLES_HINT;
    return /^\.\.?[/\\]/.test(command) ? `; the current folder is ${cwd}` : "";
  }

  private syntaxError({ line, label, text }: ScriptLine, error: ShellSyntaxError): ScriptEnding {
    const place = this.session.script.file + (line === undefined ? "" : `:${line}`);
    const message = `shell parser error on ${label}: ${renderCommandText(text).trimStart()}\n${place}: ${error.message}`;
    return { ...error, message, summary: error.message, line };
  }
}
