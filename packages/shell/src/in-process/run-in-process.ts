import { awaitedThreads, EMPTY_SOURCE } from "@tslit/process";
import type { Run } from "../builtins/builtin.ts";
import { ShellError } from "../interpreter/shell-error.ts";
import type { Script } from "../script.ts";
import { withToolsOnPath } from "./tool-path.ts";
import { CommandThread } from "./command-thread.ts";

/** The part of a script's session that a command reports to. */
interface Host {
  readonly script: Script;
  readonly supervisor: { readonly notes: string[] };
  readonly programs: Set<string>;
  readonly warnings: string[];
}

let threads: CommandThread[] = [];

/** Makes a built-in of the module in `file`. */
export function runInProcess(
  file: string,
  args: readonly string[],
  { script, supervisor, programs, warnings }: Host,
): Run {
  return async (context) => {
    const { name, stdin, shell } = context;
    const env = withToolsOnPath(context.env, script);
    const call = { kind: "call", name, args, env, cwd: shell.cwd, hasInput: stdin !== EMPTY_SOURCE } as const;
    const thread = threadFor(file, script.inProcess!.generation);
    awaitedThreads.count++;
    const { ending, notes, files } = await thread.call(call, context).finally(() => awaitedThreads.count--);
    supervisor.notes.push(...notes);
    if (script.record?.programs) for (const used of files) programs.add(used);
    if (ending.kind === "misuse") throw new ShellError(ending.message);
    if (ending.reason !== undefined) {
      context.findings.reason = ending.reason;
      warnings.push(`${script.file}: the test passed, though '${name}' failed only because ${ending.reason}`);
    }
    return ending.status;
  };
}

/** A command that is in a pipeline twice needs a second thread, since a call may block the one that it is on. */
function threadFor(file: string, generation: number): CommandThread {
  for (const thread of threads) if (!thread.isBusy && thread.generation < generation) thread.end();
  threads = threads.filter(({ hasEnded }) => !hasEnded);
  const idle = threads.find((thread) => thread.file === file && !thread.isBusy);
  if (idle === undefined) threads.push(new CommandThread(file, generation));
  return idle ?? threads.at(-1)!;
}
