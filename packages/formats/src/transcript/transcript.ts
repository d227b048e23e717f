import type { Outcome, RunContext, Substitution, Test } from "@tslit/core";
import { BOOLEAN, checkOptions, SUBSTITUTIONS } from "../options.ts";
import type { RevisingFormat } from "../revision.ts";
import { malformedOutcome, MalformedTestError } from "../shtest/errors.ts";
import { featureUses, runIfSupported } from "../shtest/features/conditions.ts";
import { withRetries } from "../shtest/retries.ts";
import { conditionsOf } from "./markdown/conditions.ts";
import { parsePage, type Page } from "./markdown/parse.ts";
import { PageSource } from "./page/source.ts";
import { revisePage } from "./revise-page.ts";
import { runPage, type PageRun, type TranscriptRun } from "./run-page.ts";

export interface TranscriptOptions {
  /** Runs the commands in bash instead of the internal shell. */
  readonly executeExternal?: boolean;
  /** With false, a file that has no command is UNSUPPORTED instead of UNRESOLVED, as suits a folder of documentation. */
  readonly requireCommands?: boolean;
  /** The path under which the pages show the scratch folder, such as "/home/me/demo". Its last name is the folder's. */
  readonly shownFolder?: string;
  /** Applied to each line of output before it is compared. */
  readonly outputSubstitutions?: readonly Substitution[];
}

const OPTIONS = {
  executeExternal: BOOLEAN,
  requireCommands: BOOLEAN,
  shownFolder: {
    expected: 'a path that ends in the name of a folder, such as "/home/me/demo"',
    accepts: (value: unknown) => typeof value === "string" && /(?:^|[/\\])(?!\.\.?$)[^/\\\n]+$/.test(value),
  },
  outputSubstitutions: SUBSTITUTIONS,
};

/** Each Markdown file is a test, which passes if the commands of its console blocks print what those show. */
export function transcript(options: TranscriptOptions = {}): RevisingFormat {
  checkOptions("transcript", options, OPTIONS);
  return {
    name: "Transcript",
    options,
    handlesNoExecute: true,
    usedFeatures: (test) => featureUses(conditionsOf(PageSource.read(test.sourcePath))).map(({ feature }) => feature),
    run: async (test, context) => (await runTranscript(test, context, options)).outcome,
    revise: async (test, context, paths) => revisePage(await runTranscript(test, context, options), paths),
  };
}

/** All that the format does for one test. What it gives beside the outcome is of the last attempt. */
async function runTranscript(test: Test, context: RunContext, options: TranscriptOptions): Promise<TranscriptRun> {
  try {
    const page = await parsePage(PageSource.read(test.sourcePath));
    if (!page.steps.some((step) => step.kind === "command" && step.plainText.trim() !== ""))
      return { outcome: withoutCommands(page, options) };
    let last: PageRun | undefined;
    const attempt = async (): Promise<Outcome> => (last = await runPage(page, test, context, options)).outcome;
    const { conditions, source } = page;
    const outcome = await runIfSupported(conditions, test, context, () =>
      withRetries(conditions, test, context, attempt),
    );
    return { ...last, source, outcome };
  } catch (error) {
    return { outcome: malformedOutcome(error) };
  }
}

function withoutCommands({ source, hasSkippedBlock, warnings }: Page, { requireCommands }: TranscriptOptions): Outcome {
  if (hasSkippedBlock)
    return { code: "UNSUPPORTED", output: "Its console blocks are marked as not to be run", warnings };
  if (requireCommands === false) return { code: "UNSUPPORTED", output: "It has no command", warnings };
  const fix = "write one after '$ ' in a ```console block, or list the file in the config's excludes";
  throw new MalformedTestError(source.file, undefined, [`Test has no command; ${fix}`, ...warnings].join("\n"));
}
