import type { FailedCommand, FailureLocation } from "@tslit/base";
import type { Environment, FrequentLaunch, Usage, WarmLaunch, WarmPlan } from "@tslit/process";

/** Whether FileCheck, not, count and split-file are ours: never, by their bare names, or by absolute paths too. */
export type BuiltinTools = "never" | "auto" | "always";

/**
 * Shell source in pieces. A string is source. A `literal` is text that stays as it is, inside the word where it
 * stands, whatever quotes are open around it. A `contentsOf` is like a literal whose text is that of a file, read
 * when its command starts.
 */
export type CommandText = readonly CommandPiece[];
export type CommandPiece = string | { readonly literal: string } | { readonly contentsOf: CommandText };

export interface ScriptLine {
  readonly text: CommandText;
  /** The heading in the log, such as "RUN: at line 3". */
  readonly label: string;
  /** The line in `Script.file`, if it came from there. */
  readonly line?: number;
  /** With `record.lines`: a file that the line saves, in place of having a command. Its path is absolute. */
  readonly file?: { readonly path: string; readonly text: string; readonly isExecutable: boolean };
  /** With `record.lines`: the faults that are the line's point, and so do not end the script. */
  readonly expects?: readonly ("failed-cd" | "missing-program")[];
  /** With `record.lines`: its standard error is recorded apart from its standard output. */
  readonly splitsStreams?: boolean;
}

/** Whose rules the internal shell follows where lit's and bash's differ, as on `!`, backslashes and wildcards. */
export type Dialect = "lit" | "bash";

/** Lines that run in order until one fails. Plain data, since it goes to a worker thread. */
export interface Script {
  /** The file that errors name. */
  readonly file: string;
  readonly lines: readonly ScriptLine[];
  readonly cwd: string;
  readonly env: Environment;
  /** The default is "lit". */
  readonly dialect?: Dialect;
  readonly pipefail: boolean;
  readonly builtinTools: BuiltinTools;
  /** Expands `$NAME`, `${NAME}`, `$?` and `$!` outside single quotes. In bash too, one that is not set is an error. */
  readonly expandVariables?: boolean;
  /** Runs the lines in bash, from a script written to this path. */
  readonly bashScriptPath?: string;
  /** @internal With `bashScriptPath` and `record.lines`: runs in place of bash and the lines. */
  readonly session?: ShellSession;
  /** The variables whose values are logged by name. */
  readonly secretVariables?: readonly string[];
  /** Words put before each program that is launched (before bash, if bash runs the lines), as for valgrind. */
  readonly commandPrefix?: readonly string[];
  /** @internal Lets the internal shell launch programs warm, and stand in for bash where it can. */
  readonly warm?: WarmPlan;
  /** What to gather beyond the log. */
  readonly record?: Recording;
  /** @internal */
  readonly inProcess?: InProcessCommands;
}

/** A shell that is given `input`, in which each line is followed by a command that prints `marker` and its status. */
export interface ShellSession {
  readonly argv: readonly string[];
  readonly input: Uint8Array;
  /** The status follows it in three digits. */
  readonly marker: string;
}

/** Commands that are modules. They come before built-ins and programs of the same name. */
export interface InProcessCommands {
  /** The absolute path of each, by name. */
  readonly modules: Readonly<Record<string, string>>;
  /** A module that was loaded under a lower number is loaded again. */
  readonly generation: number;
}

/** How much `record.stdout` keeps, and `record.lines` for each line, as a head and a tail. */
export const RECORDED_STDOUT_BYTES = 16 << 20;

export interface Recording {
  readonly usage?: boolean;
  readonly stdout?: boolean;
  readonly streams?: boolean;
  readonly programs?: boolean;
  readonly commands?: boolean;
  /** What FileCheck, diff and split-file read in place of these files, by real path, with one character for each byte. */
  readonly standIns?: Readonly<Record<string, string>>;
  /** Runs the lines as at a terminal: a command's status does not end the script, and both streams go to one place. */
  readonly lines?: boolean;
}

export interface ScriptResult {
  readonly ending: ScriptEnding;
  /** Each command with its output and exit status, as lit shows them under "Command Output (stdout)". */
  readonly transcript: string;
  /** What bash wrote to stderr, with its trace. Empty for the internal shell. */
  readonly stderrTranscript: string;
  /** Remarks for the user, such as that a background process was left behind. */
  readonly notes: readonly string[];
  /** If the script was stopped: what it was running, where that is known. */
  readonly stoppedAt?: { readonly line?: number; readonly summary: string; readonly command?: FailedCommand };
  /** @internal With `warm`: each launch of a program that it names. "bash" counts as warm if the interpreter stood in for it. */
  readonly warmLaunches?: readonly WarmLaunch[];
  /** @internal With `warm`: its output speaks of a program that could not be written because it is running. */
  readonly metBusyProgram?: boolean;
  /** @internal Without `warm`, and only now and then. */
  readonly frequentLaunches?: readonly FrequentLaunch[];
  /** With `record.usage`. */
  readonly usage?: Usage;
  /** With `record.stdout`: what the lines wrote to their standard output. */
  readonly stdout?: string;
  /** With `record.streams`, in the internal shell: the bytes that the lines wrote to each stream. */
  readonly streams?: { readonly stdout: RecordedOutput; readonly stderr: RecordedOutput };
  /** With `record.programs`: the absolute path of each program that was launched. */
  readonly programs?: readonly string[];
  /** With `record.commands`, in the internal shell: every command that ran, in order. */
  readonly commands?: readonly CommandRecord[];
  /** With `record.lines`: one for each line that started, and one more if jobs that nothing waited for printed. */
  readonly lines?: readonly LineRecord[];
}

export interface LineRecord extends RecordedOutput {
  /** Negative for a signal. Undefined if the line did not come to its end. */
  readonly status?: number;
  /** With `splitsStreams`. The rest of the record is then the standard output alone. */
  readonly stderr?: RecordedOutput;
}

export interface RecordedOutput {
  /** The output, or its start if there is a `tail`. */
  readonly head: Uint8Array;
  /** The end of an output that was too long to keep. */
  readonly tail?: Uint8Array;
}

export type ScriptEnding =
  | { readonly kind: "passed" }
  | Failed
  /** A line could not be parsed or needs bash. The message names the file and line. */
  | {
      readonly kind: "syntax-error";
      readonly message: string;
      readonly line?: number;
      /** The fault alone, in one line. */
      readonly summary?: string;
      /** lit takes a subshell or a loop for a command that is not found, so there the test is FAIL, not UNRESOLVED. */
      readonly failsInLit?: boolean;
    }
  /** The caller's signal ended it. */
  | { readonly kind: "stopped" }
  | { readonly kind: "worker-died"; readonly message: string };

export interface Failed {
  readonly kind: "failed";
  /** As lit reports it: negative for a signal, 127 for a command that was not found. */
  readonly exitCode: number;
  /** The line of the script that failed. The failure's own place may be a check in another file. */
  readonly line?: number;
  readonly failure: FailureLocation;
  /** The built-in FileCheck's whole account, if that is why the line failed. */
  readonly explanation?: string;
  /** The shell itself could not go on, as when a redirect cannot be opened. lit calls such a test UNRESOLVED. */
  readonly unresolved?: boolean;
}

export interface CommandRecord {
  readonly line?: number;
  /** Shared by the commands of one pipeline. */
  readonly pipeline: number;
  /** After expansion, and without a leading `env`, `not` or `VAR=x`. */
  readonly argv: readonly string[];
  readonly cwd: string;
  readonly env: Environment;
  readonly negated: boolean;
  /** The command's own status, before any `not`: negative for a signal. */
  readonly exitCode: number;
  /** That of a `not --status`. */
  readonly expectedStatus?: number;
  /** It was part of a background job, whose status only counts through `wait`. */
  readonly isBackground?: boolean;
  /** What a built-in FileCheck or diff read from its standard input. */
  readonly stdin?: Uint8Array;
  /** The files that a built-in FileCheck or diff read, as they were then, by absolute path. */
  readonly files?: Readonly<Record<string, Uint8Array>>;
}
