import { asBuffer, realPath } from "@tslit/base";
import { revise, runTranscript, type CommandRun } from "@tslit/formats";
import { namesSignal } from "@tslit/process";
import { pathPattern } from "./checks/escape.ts";
import type { Journal } from "./files/journal.ts";
import { Refusal } from "./refusal.ts";
import { localFolders } from "./run/local-paths.ts";
import { hasPassed, runAgain, type Subject } from "./run/subject.ts";

/** With these a shell says that it could not start a program. */
const LAUNCH_FAILURES = [126, 127];

/** Runs the page, and puts what each command did in place of what the page shows. */
export async function mendTranscript(subject: Subject, journal: Journal): Promise<void> {
  const { test, context } = subject;
  const run = await runAgain(subject, () => runTranscript(test, context, test.config.testFormat?.options ?? {}));
  const { outcome, source, commands = [] } = run;
  if (hasPassed(outcome)) throw new Refusal("it passed when it was run again, so it is flaky");
  if (!source || !run.isComplete) throw new Refusal(outcome.location?.message ?? "its commands did not all run");
  const differing = commands.filter(({ diff }) => diff);
  differing.forEach(requireHealthy);
  const scratch = `${context.tempBase(test)}.tmp`;
  const paths = pathPattern([scratch, realPath(scratch), ...localFolders(subject)]);
  const after = source.edited(differing.flatMap((command) => revise(command, paths)));
  journal.stage({ file: realPath(test.sourcePath), before: asBuffer(source.bytes), after: asBuffer(after) });
}

function requireHealthy({ command, status = 0, lacksLines }: CommandRun): void {
  const place = `the command at line ${command.line}`;
  if (lacksLines)
    throw new Refusal(`${place} prints too much to keep; edit it by hand, with '...' for most of its output`);
  const isCrash = namesSignal(status) || (process.platform === "win32" && status >= 2 ** 31);
  if (status === command.status || !(isCrash || LAUNCH_FAILURES.includes(status))) return;
  const fault = isCrash ? "crashed or was ended by a signal" : "could not start a program";
  throw new Refusal(`${place} ${fault}; if that is meant, write [${status}] below it yourself`);
}
