import * as v from "valibot";
import { described, FLAG, SUBSTITUTIONS } from "@tslit/base";
import type { Format } from "@tslit/core";
import { checkOptions } from "../check-options.ts";
import { MalformedTestError } from "../shtest/errors.ts";
import { featureUses } from "../shtest/features/conditions.ts";
import { conditionsOf } from "./markdown/conditions.ts";
import { parsePage } from "./markdown/parse.ts";
import { runMarkdown, type MarkdownSettings } from "./markdown/run.ts";
import type { Page } from "./page/page.ts";
import { PageSource } from "./page/source.ts";
import { transcriptFormat } from "./transcript-format.ts";

export interface TranscriptOptions extends MarkdownSettings {
  /** With false, a file that has no command is UNSUPPORTED instead of UNRESOLVED, as suits a folder of documentation. */
  readonly requireCommands?: boolean;
}

/** Each Markdown file is a test, which passes if the commands of its console blocks print what those show. */
export function transcript(options: TranscriptOptions = {}): Format {
  const folder = v.pipe(v.string(), v.regex(/(?:^|[/\\])(?!\.\.?$)[^/\\\n]+$/));
  checkOptions("transcript", options, {
    executeExternal: v.optional(FLAG),
    requireCommands: v.optional(FLAG),
    shownFolder: v.optional(described('a path that ends in the name of a folder, such as "/home/me/demo"', folder)),
    outputSubstitutions: v.optional(SUBSTITUTIONS),
  });
  return {
    ...transcriptFormat("Transcript", options, {
      read: async (file) => requireCommand(await parsePage(PageSource.read(file)), options),
      run: (page, test, context) => runMarkdown(page, test, context, options),
    }),
    usedFeatures: (test) => featureUses(conditionsOf(PageSource.read(test.sourcePath))).map(({ feature }) => feature),
  };
}

function requireCommand(page: Page & { hasSkippedBlock: boolean }, { requireCommands }: TranscriptOptions): Page {
  if (page.steps.some((step) => step.kind === "command" && step.plainText.trim() !== "")) return page;
  if (page.hasSkippedBlock) return { ...page, whyEmpty: "Its console blocks are marked as not to be run" };
  if (requireCommands === false) return { ...page, whyEmpty: "It has no command" };
  const fix = "write one after '$ ' in a ```console block, or list the file in the config's excludes";
  throw new MalformedTestError(page.source.file, undefined, `Test has no command; ${fix}`);
}
