import {
  reasonFor,
  locate,
  openSink,
  openSource,
  standardStreamAt,
  type Sink,
  type Source,
  type StandardStreams,
} from "@tslit/process";
import type { OutputFile } from "../log/log.ts";
import type { Redirect, Word } from "../syntax/tree.ts";
import { ShellError } from "../state/shell-error.ts";
import { expandWord, withFileContents } from "./expand.ts";

/** Where each stream goes once all of a command's redirects are applied. As in lit, only these files are opened. */
export interface RedirectPlan {
  readonly stdin: Word | undefined;
  readonly stdout: Destination;
  readonly stderr: Destination;
}

type Destination = "stdout" | "stderr" | { readonly target: Word; readonly mode: "replace" | "append" };

export function planRedirects(redirects: readonly Redirect[]): RedirectPlan {
  let stdin: Word | undefined;
  let stdout: Destination = "stdout";
  let stderr: Destination = "stderr";
  for (const { operator, target } of redirects) {
    const file = { target, mode: operator.endsWith(">>") ? "append" : "replace" } as const;
    const copied: Destination | undefined = target.text === "1" ? stdout : target.text === "2" ? stderr : undefined;
    if (operator === "<" || operator === "0<") stdin = target;
    else if (operator === ">" || operator === ">>" || operator === "1>" || operator === "1>>") stdout = file;
    else if (operator === "2>" || operator === "2>>") stderr = file;
    else if (copied && (operator === ">&" || operator === "1>&")) stdout = copied;
    else if (copied && operator === "2>&") stderr = copied;
    // As in lit, any other word after ">&" is a file's name, even "3" or "-".
    else if (operator === "&>" || operator === "&>>" || operator === ">&") stdout = stderr = file;
    else throw new ShellError(`Unsupported redirect: ${operator}${target.text} (the internal shell has ${SUPPORTED})`);
  }
  return { stdin, stdout, stderr };
}

const SUPPORTED = "<, >, >>, 1>, 1>>, 2>, 2>>, &>, &>>, 2>&1 and >&2";

/** Whether lit reads the redirect as we do. */
export function isKnownToLit({ operator, target }: Redirect): boolean {
  return !/^[01]|^&>>/.test(operator) && !(operator === ">&" && /^[12]$/.test(target.text));
}

/** The files that one command's redirects have opened. */
export class Redirection {
  readonly outputFiles: OutputFile[] = [];
  private readonly opened: { close(): void }[] = [];

  constructor(
    private readonly defaults: StandardStreams,
    private readonly cwd: string,
    /** Ends the wait for a reader of a named pipe. */
    private readonly signal?: AbortSignal,
  ) {}

  async open(plan: RedirectPlan): Promise<StandardStreams> {
    const stdin = plan.stdin === undefined ? this.defaults.stdin : await this.openInput(plan.stdin);
    const stdout = await this.openOutput(plan.stdout);
    return { stdin, stdout, stderr: plan.stderr === plan.stdout ? stdout : await this.openOutput(plan.stderr) };
  }

  /** As bash does: from the left, and even a file that a later redirect takes the place of. */
  async openInOrder(redirects: readonly Redirect[]): Promise<StandardStreams> {
    let streams = this.defaults;
    for (const redirect of redirects) {
      const plan = planRedirects([redirect]);
      const current = streams;
      const sinkOf = async (to: Destination): Promise<Sink> =>
        typeof to === "string" ? current[to] : this.openOutput(to);
      const stdin = plan.stdin === undefined ? current.stdin : await this.openInput(plan.stdin);
      const stdout = await sinkOf(plan.stdout);
      streams = { stdin, stdout, stderr: plan.stderr === plan.stdout ? stdout : await sinkOf(plan.stderr) };
    }
    return streams;
  }

  close(): void {
    for (const file of this.opened) file.close();
  }

  private async openInput(target: Word): Promise<Source> {
    const path = this.pathOf(target);
    return standardStreamAt(path) === "stdin"
      ? this.defaults.stdin
      : this.keep(openSource(path), `cannot read ${path}`);
  }

  private async openOutput(destination: Destination): Promise<Sink> {
    if (typeof destination === "string") return this.defaults[destination];
    const path = this.pathOf(destination.target);
    const stream = standardStreamAt(path);
    if (stream === "stdout" || stream === "stderr") return this.defaults[stream];
    this.outputFiles.push({ name: destination.target.text, path });
    return this.keep(
      openSink(stream === "stdin" ? "/dev/null" : path, destination.mode, this.signal),
      `cannot write ${path}`,
    );
  }

  private pathOf(target: Word): string {
    const [name, ...others] = expandWord(withFileContents(target, this.cwd), this.cwd);
    if (others.length > 0) throw new ShellError("Unsupported: glob in redirect expanded to multiple files");
    return locate(this.cwd, name!);
  }

  private async keep<File extends { close(): void }>(opening: Promise<File>, fault: string): Promise<File> {
    try {
      const file = await opening;
      this.opened.push(file);
      return file;
    } catch (error) {
      throw new ShellError(`Error: ${fault}: ${reasonFor(error)}`, { kind: "exit", unresolved: true });
    }
  }
}
