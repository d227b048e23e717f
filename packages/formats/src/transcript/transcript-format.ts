import type { Outcome, RunContext, Test } from "@tslit/core";
import { asBuffer, realPath } from "@tslit/base";
import { CannotUpdate, type Change, type RevisingFormat } from "../revision.ts";
import { malformedOutcome } from "../shtest/errors.ts";
import { runIfSupported } from "../shtest/features/conditions.ts";
import { withRetries } from "../shtest/retries.ts";
import { revise } from "./compare/revise.ts";
import type { Page } from "./page/page.ts";
import type { PageRun } from "./report/page-outcome.ts";

/** One way to write a transcript. Comparing, reporting and updating are the same for all. */
export interface TranscriptSyntax {
  /** Throws a MalformedTestError. */
  read(file: string): Page | Promise<Page>;
  /** Runs the steps of a page in one shell, in an empty folder, and compares what each command did. */
  run(page: Page, test: Test, context: RunContext): Promise<PageRun>;
}

interface TranscriptRun extends Partial<PageRun> {
  readonly outcome: Outcome;
  readonly page?: Page;
}

export function transcriptFormat(name: string, options: object, syntax: TranscriptSyntax): RevisingFormat {
  return {
    name,
    options,
    handlesNoExecute: true,
    run: async (test, context) => (await runTranscript(syntax, test, context)).outcome,
    revise: async (test, context, localPaths) => revisePage(await runTranscript(syntax, test, context), localPaths),
  };
}

/** What it gives beside the outcome is of the last attempt. */
async function runTranscript(syntax: TranscriptSyntax, test: Test, context: RunContext): Promise<TranscriptRun> {
  try {
    const page = await syntax.read(test.sourcePath);
    if (page.whyEmpty !== undefined) return { outcome: { code: "UNSUPPORTED", output: page.whyEmpty } };
    let last: PageRun | undefined;
    const attempt = async (): Promise<Outcome> => (last = await syntax.run(page, test, context)).outcome;
    const outcome = await runIfSupported(page.conditions, test, context, () =>
      withRetries(page.conditions, test, context, attempt),
    );
    return { ...last, page, outcome };
  } catch (error) {
    return { outcome: malformedOutcome(error) };
  }
}

/** Puts what each command did in place of what the page shows. */
function revisePage({ outcome, page, commands = [], isComplete }: TranscriptRun, localPaths: RegExp): Change[] {
  if (!page || !isComplete) {
    const { location } = outcome;
    throw new CannotUpdate(location ? `line ${location.line}: ${location.message}` : "its commands did not all run");
  }
  const { source } = page;
  const after = source.edited(commands.flatMap((run) => (run.diff ? revise(run, localPaths) : [])));
  return [{ file: realPath(source.file), before: asBuffer(source.bytes), after: asBuffer(after) }];
}
