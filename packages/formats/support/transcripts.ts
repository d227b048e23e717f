// Pages, and what a command did, made up with no shell.
import { judge } from "../src/transcript/compare/command-run.ts";
import { revise } from "../src/transcript/compare/revise.ts";
import { parsePage } from "../src/transcript/markdown/parse.ts";
import { PageSource } from "../src/transcript/page/source.ts";

export const FENCE = "```";

export const parse = (contents) => parsePage(new PageSource("a.md", Buffer.from(contents)));

export const block = (...lines) => [`${FENCE}console`, ...lines, FENCE, ""].join("\n");

/** As if the command had printed `output`, a string or bytes. */
export const ran = (command, output, status = 0) =>
  judge(command, { head: Buffer.from(output), status }, (lines) => lines);

/** The page's bytes after an update. Each result is the arguments of `ran` for one command. */
export async function updated(contents, results, localPaths = /\/home\/me\/checkout\/?/g) {
  const { source, steps } = await parse(contents);
  const runs = steps.map((command, index) => ran(command, ...results[index]));
  return source.edited(runs.filter(({ diff }) => diff).flatMap((run) => revise(run, localPaths)));
}
