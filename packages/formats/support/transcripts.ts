// Pages, and what a command did, made up with no shell.
import { revise } from "../src/transcript/compare/revise.ts";
import { judgeRecord as judgeCram } from "../src/transcript/cram/output.ts";
import { cramLineEnds, parseCram } from "../src/transcript/cram/parse.ts";
import { judgeRecord } from "../src/transcript/markdown/output.ts";
import { parsePage } from "../src/transcript/markdown/parse.ts";
import { PageSource } from "../src/transcript/page/source.ts";

export const FENCE = "```";

export const parse = (contents) => parsePage(new PageSource("a.md", Buffer.from(contents)));

export const block = (...lines) => [`${FENCE}console`, ...lines, FENCE, ""].join("\n");

/** As if the command had printed `output`, a string or bytes, and apart from it `errors`. */
export const ran = (command, output, status = 0, errors = "") =>
  judgeRecord(command, { head: Buffer.from(output), status, stderr: { head: Buffer.from(errors) } }, (lines) => lines);

export const cramPage = (contents) => parseCram(new PageSource("a.t", Buffer.from(contents), cramLineEnds), 2);

export const ranInCram = (command, output, status = 0) =>
  judgeCram(command, { head: Buffer.from(output), status }, "/scratch/tmp");

/** The page's bytes after an update. Each result is the arguments of `ran` for one command. */
export const updated = async (contents, results, localPaths) => edited(await parse(contents), ran, results, localPaths);

export const updatedInCram = (contents, results) => edited(cramPage(contents), ranInCram, results);

function edited({ source, steps }, judge, results, localPaths = /\/home\/me\/checkout\/?/g) {
  const runs = steps.map((command, index) => judge(command, ...results[index]));
  return source.edited(runs.filter(({ diff }) => diff).flatMap((run) => revise(run, localPaths)));
}
