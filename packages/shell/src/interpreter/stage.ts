import fs from "node:fs";
import path from "node:path";
import { UserError } from "@tslit/base";
import {
  Capture,
  Channel,
  describeFileError,
  findProgram,
  LaunchError,
  namesNullDevice,
  withLimits,
  withNullFiles,
  type Launch,
  type Sink,
  type Source,
  type StandardStreams,
  type Supervisor,
} from "@tslit/process";
import { BROKEN_PIPE, BuiltinFailure, type Findings, type Run } from "../builtins/builtin.ts";
import type { CommandOutput } from "../failure/command-failure.ts";
import type { Secrets } from "../log/secrets.ts";
import { runBuiltin } from "../builtins/run-builtin.ts";
import { callInProcess } from "../in-process/run-command.ts";
import { withToolsOnPath } from "../in-process/tool-path.ts";
import { readStart, type OutputFile } from "../log/log.ts";
import type { Script } from "../script.ts";
import type { Command } from "../syntax/tree.ts";
import type { LineRecorder } from "../log/line-recorder.ts";
import { MissingCommand, SHELL_ERROR_STATUS, ShellError } from "../state/shell-error.ts";
import type { ShellState } from "../state/shell-state.ts";
import { withVariables } from "../state/variables.ts";
import { negate } from "./negation.ts";
import { resolveAsBash, standsInForBash } from "./resolve-as-bash.ts";
import { planRedirects, Redirection } from "./redirects.ts";
import { resolveCommand, type Resolved } from "./resolve.ts";

/** What the commands of one script share. */
export interface Session {
  readonly script: Script;
  readonly state: ShellState;
  readonly supervisor: Supervisor;
  readonly programs: Set<string>;
  readonly secrets: Secrets;
  /** With `record.stdout` or `record.streams`. A stream that is recorded is waited for, so stderr is here only if asked for. */
  readonly streams: { readonly stdout: Capture; readonly stderr: Capture | undefined } | undefined;
  /** A command that is not found has a status, and does not end the script. */
  readonly expectsMissingProgram?: boolean;
  /** With `record.lines`. It takes the output that would otherwise go to the log. */
  readonly recorder: LineRecorder | undefined;
}

/** How much is kept of what the next command did not read, and of messages that went to it or to a file. */
const KEPT_BYTES = 1 << 14;

type Position = "alone" | "piped" | "last";

/** One command of a pipeline: first prepared, then run. */
export class Stage {
  readonly stdout: Capture;
  readonly stderr = new Capture();
  /** To the next command. */
  readonly channel: Channel | undefined;
  readonly findings: Findings;
  readonly cwd: string;
  resolved!: Resolved;
  /** The command's own status, and the status after any `not`. */
  ownStatus = 0;
  status = 0;
  private readonly state: ShellState;
  private readonly redirection: Redirection;
  /** What it wrote into the pipe, if its standard error goes there too. */
  private piped: Capture | undefined;
  private streams!: StandardStreams;

  constructor(
    /** Once it is prepared, with the values of its variables. */
    public command: Command,
    private readonly position: Position,
    private readonly input: Source,
    readonly session: Session,
  ) {
    this.state = position === "alone" ? session.state : { ...session.state };
    this.cwd = this.state.cwd;
    this.findings = session.script.record?.commands ? { inputs: { files: {} } } : {};
    this.stdout = new Capture(position === "piped" ? KEPT_BYTES : undefined);
    this.channel = position === "piped" ? new Channel(this.stdout) : undefined;
    const { recorder, streams } = session;
    const { channel } = this;
    const pipe = channel && {
      ...channel.sink,
      write: (chunk: Uint8Array) => (void this.piped?.write(chunk), channel.sink.write(chunk)),
    };
    const stdout = pipe ?? recorder ?? both(this.stdout, streams?.stdout);
    const stderr = recorder?.stderr ?? both(this.stderr, streams?.stderr);
    this.redirection = new Redirection({ stdin: input, stdout, stderr }, this.cwd, this.state.job?.ending);
  }

  get outputFiles(): readonly OutputFile[] {
    return this.redirection.outputFiles;
  }

  /** The command, fit for a log. */
  get shown(): Command {
    if (!this.session.script.secretVariables?.length) return this.command;
    const words = this.command.words.map((word) => ({ ...word, text: this.session.secrets.hideInCommand(word.text) }));
    return { ...this.command, words };
  }

  async prepare(): Promise<void> {
    const { script } = this.session;
    if (this.state.variables) this.command = withVariables(this.command, this.state);
    this.resolved = this.resolve();
    const plan = this.resolved.redirects;
    if (plan.stderr === "stdout" && this.channel) this.piped = new Capture(KEPT_BYTES);
    // After "2>&1 >file", what is not piped is still shown as stderr.
    const keepsStderr =
      plan.stderr === "stdout" && plan.stdout !== "stdout" && !this.channel && !script.record?.streams;
    this.streams = await (standsInForBash(script)
      ? this.redirection.openInOrder(this.command.redirects)
      : this.redirection.open(keepsStderr ? { ...plan, stderr: "stderr" } : plan));
    if (this.streams.stdin !== this.input) this.input.close();
  }

  async run(isOnlyProgram: boolean): Promise<void> {
    const { action, argv, negations } = this.resolved;
    try {
      this.ownStatus = await (action.kind === "builtin"
        ? this.runBuiltin(action.run)
        : namesNullDevice(argv)
          ? withNullFiles(argv, (replaced) => this.launch(action.executable, replaced, isOnlyProgram))
          : this.launch(action.executable, argv, isOnlyProgram));
      this.status = await negate(this.ownStatus, negations, this.streams.stderr);
    } finally {
      this.close();
    }
  }

  close(): void {
    this.redirection.close();
    this.input.close();
    this.channel?.sink.close();
  }

  /** A real pipe ends a program that writes to it when the reader has gone. Ours lets it go on, as lit does. */
  breakIfUnread(): void {
    if (this.channel && this.resolved.action.kind !== "builtin" && this.stdout.text() !== "")
      this.status = this.ownStatus = BROKEN_PIPE;
  }

  /** Whether the test can look at what the command wrote to its standard error. */
  keepsStderr(): boolean {
    const { stderr } = this.resolved.redirects;
    if (typeof stderr === "object") return stderr.target.text !== "/dev/null";
    return this.piped !== undefined || this.session.recorder !== undefined;
  }

  /** What it wrote, wherever that went, as far as it can still be had. */
  output(): CommandOutput {
    const { stderr } = this.resolved.redirects;
    const { hide } = this.session.secrets;
    const file = typeof stderr === "object" && this.outputFiles.findLast(({ name }) => name === stderr.target.text);
    const errors = file ? readStart(file.path, KEPT_BYTES) : (this.piped ?? this.stderr).text();
    return { stdout: this.channel ? "" : hide(this.stdout.text()), stderr: hide(errors) };
  }

  private resolve(): Resolved {
    const { command, state, session } = this;
    try {
      return (standsInForBash(session.script) ? resolveAsBash : resolveCommand)(
        command,
        this.position !== "alone",
        state,
        session.script,
      );
    } catch (error) {
      if (!(error instanceof MissingCommand && session.expectsMissingProgram)) throw error;
      const run = (): never => {
        throw new BuiltinFailure(`${error.command}: command not found\n`, SHELL_ERROR_STATUS);
      };
      const redirects = planRedirects(command.redirects);
      return { action: { kind: "builtin", run }, argv: [error.command], env: state.env, negations: [], redirects };
    }
  }

  private runBuiltin(run: Run): Promise<number> {
    const { argv, env } = this.resolved;
    const { stdin, stdout, stderr } = this.streams;
    // A built-in cannot be killed, but it returns once its streams are closed.
    this.state.job?.ending.addEventListener("abort", () => this.close());
    return runBuiltin(run, {
      stdin,
      stdout,
      stderr,
      name: argv[0]!,
      env,
      shell: this.state,
      findings: this.findings,
      recording: this.session.script.record,
    });
  }

  private async launch(executable: string, argv: readonly string[], isOnlyProgram: boolean): Promise<number> {
    const { script, supervisor, programs } = this.session;
    const { cwd, umask, limits, job } = this.state;
    const { env, action } = this.resolved;
    const terminal = action.kind === "program" ? action.terminal : undefined;
    if (script.record?.programs) programs.add(path.resolve(executable));
    const launch = this.withCommandPrefix({ executable, argv, cwd, env: withToolsOnPath(env, script), terminal });
    try {
      const limited = withLimits(launch, umask, limits);
      if (job) return await job.track((onStart) => supervisor.run(limited, this.streams, isOnlyProgram, onStart));
      const [called, streams] = script.inProcess
        ? await callInProcess(limited, this.streams, script, supervisor.notes)
        : [limited, this.streams];
      return await supervisor.run(called, streams, isOnlyProgram);
    } catch (error) {
      if (error instanceof UserError) throw new ShellError(`Error: 'on-terminal' ${error.message}`);
      if (!(error instanceof LaunchError)) throw error;
      const reason = describeFileError(error.cause, fs.existsSync(cwd) ? executable : cwd);
      throw new ShellError(`Could not create process (${executable}) due to ${reason}`, { kind: "exit" });
    }
  }

  private withCommandPrefix(launch: Launch): Launch {
    const { commandPrefix = [], env } = this.session.script;
    const [name] = commandPrefix;
    if (name === undefined) return launch;
    const wrapper = findProgram(name, env.PATH, this.cwd);
    if (wrapper === undefined) throw new MissingCommand(name);
    return { ...launch, executable: wrapper, argv: [...commandPrefix, launch.executable, ...launch.argv.slice(1)] };
  }
}

function both(first: Sink, second: Sink | undefined): Sink {
  if (second === undefined) return first;
  return { write: async (chunk) => (await first.write(chunk)) && second.write(chunk), hasReader: () => true };
}
