import { asBuffer, realPath } from "@tslit/base";
import { namesSignal } from "@tslit/process";
import { CannotUpdate, type Change } from "../revision.ts";
import type { CommandRun } from "./compare/command-run.ts";
import { revise } from "./compare/revise.ts";
import type { TranscriptRun } from "./run-page.ts";

/** With these a shell says that it could not start a program. */
const LAUNCH_FAILURES = [126, 127];

/** Puts what each command did in place of what the page shows. */
export function revisePage({ outcome, source, commands = [], isComplete }: TranscriptRun, paths: RegExp): Change[] {
  if (!source || !isComplete) throw new CannotUpdate(outcome.location?.message ?? "its commands did not all run");
  const differing = commands.filter(({ diff }) => diff);
  differing.forEach(requireHealthy);
  const after = source.edited(differing.flatMap((command) => revise(command, paths)));
  return [{ file: realPath(source.file), before: asBuffer(source.bytes), after: asBuffer(after) }];
}

function requireHealthy({ command, status = 0, lacksLines }: CommandRun): void {
  const place = `the command at line ${command.line}`;
  if (lacksLines)
    throw new CannotUpdate(`${place} prints too much to keep; edit it by hand, with '...' for most of its output`);
  const isCrash = namesSignal(status) || (process.platform === "win32" && status >= 2 ** 31);
  if (status === command.status || !(isCrash || LAUNCH_FAILURES.includes(status))) return;
  const fault = isCrash ? "crashed or was ended by a signal" : "could not start a program";
  throw new CannotUpdate(`${place} ${fault}; if that is meant, write [${status}] below it yourself`);
}
