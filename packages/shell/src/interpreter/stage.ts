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
import type { Findings, Run } from "../builtins/builtin.ts";
import { runBuiltin } from "../builtins/run-builtin.ts";
import { runInProcess } from "../in-process/run-in-process.ts";
import { withToolsOnPath } from "../in-process/tool-path.ts";
import type { OutputFile } from "../log/log.ts";
import type { Script } from "../script.ts";
import type { Command } from "../syntax/tree.ts";
import type { LineRecorder } from "../log/line-recorder.ts";
import { ShellError } from "../state/shell-error.ts";
import type { ShellState } from "../state/shell-state.ts";
import { withVariables } from "../state/variables.ts";
import { negate } from "./negation.ts";
import { Redirection } from "./redirects.ts";
import { resolveCommand, type Resolved } from "./resolve.ts";

/** What the commands of one script share. */
export interface Session {
  readonly script: Script;
  readonly state: ShellState;
  readonly supervisor: Supervisor;
  readonly programs: Set<string>;
  /** Reasons to doubt a pass. A script that fails drops them. */
  readonly warnings: string[];
  /** With `record.stdout`. */
  readonly stdout: Capture | undefined;
  /** With `record.lines`. It takes the output that would otherwise go to the log. */
  readonly recorder: LineRecorder | undefined;
}

/** How much the log shows of what the next command did not read. */
const UNREAD_OUTPUT_BYTES = 1 << 14;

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
  private streams!: StandardStreams;

  constructor(
    /** Once it is prepared, with the values of its variables. */
    public command: Command,
    private readonly position: Position,
    private readonly input: Source,
    private readonly session: Session,
  ) {
    this.state = position === "alone" ? session.state : { ...session.state };
    this.cwd = this.state.cwd;
    this.findings = session.script.record?.commands ? { inputs: { files: {} } } : {};
    this.stdout = new Capture(position === "piped" ? UNREAD_OUTPUT_BYTES : undefined);
    this.channel = position === "piped" ? new Channel(this.stdout) : undefined;
    const { recorder } = session;
    const stdout = this.channel?.sink ?? recorder ?? (session.stdout ? both(this.stdout, session.stdout) : this.stdout);
    this.redirection = new Redirection(
      { stdin: input, stdout, stderr: recorder ?? this.stderr },
      this.cwd,
      this.state.job?.ending,
    );
  }

  get outputFiles(): readonly OutputFile[] {
    return this.redirection.outputFiles;
  }

  async prepare(): Promise<void> {
    if (this.state.variables) this.command = withVariables(this.command, this.state);
    this.resolved = resolveCommand(this.command, this.position !== "alone", this.state, this.session.script);
    const plan = this.resolved.redirects;
    // After "2>&1 >file", what is not piped is still shown as stderr.
    const keepsStderr = plan.stderr === "stdout" && plan.stdout !== "stdout" && this.channel === undefined;
    this.streams = await this.redirection.open(keepsStderr ? { ...plan, stderr: "stderr" } : plan);
    if (this.streams.stdin !== this.input) this.input.close();
  }

  async run(isOnlyProgram: boolean): Promise<void> {
    const { action, argv, negations } = this.resolved;
    try {
      this.ownStatus = await (action.kind !== "program"
        ? this.runBuiltin(
            action.kind === "builtin" ? action.run : runInProcess(action.file, argv.slice(1), this.session),
          )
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
    const { env, usesEnv, action } = this.resolved;
    const terminal = action.kind === "program" ? action.terminal : undefined;
    if (script.record?.programs) programs.add(path.resolve(executable));
    const launch = this.withCommandPrefix({ executable, argv, cwd, env: withToolsOnPath(env, script), terminal });
    try {
      // In lit, `env` keeps the umask and drops the limits.
      const limited = withLimits(launch, umask, usesEnv ? {} : limits);
      const run = (onStart?: (pid: number) => void): Promise<number> =>
        supervisor.run(limited, this.streams, isOnlyProgram, onStart);
      return await (job ? job.track(run) : run());
    } catch (error) {
      if (error instanceof UserError) throw new ShellError(`Error: 'on-terminal' ${error.message}`);
      if (!(error instanceof LaunchError)) throw error;
      const reason = describeFileError(error.cause, fs.existsSync(cwd) ? executable : cwd);
      throw new ShellError(`Could not create process (${executable}) due to ${reason}`);
    }
  }

  private withCommandPrefix(launch: Launch): Launch {
    const { commandPrefix = [], env } = this.session.script;
    const [name] = commandPrefix;
    if (name === undefined) return launch;
    const wrapper = findProgram(name, env.PATH, this.cwd);
    if (wrapper === undefined) throw new ShellError(`'${name}': command not found`, { missingCommand: name });
    return { ...launch, executable: wrapper, argv: [...commandPrefix, launch.executable, ...launch.argv.slice(1)] };
  }
}

function both(first: Sink, second: Sink): Sink {
  return { write: async (chunk) => (await first.write(chunk)) && second.write(chunk) };
}
