import { isFile, orUndefined, UserError } from "@tslit/base";
import { flakyPasses, hasFailure } from "@tslit/core";
import { colorEnabled, createColors } from "../console/color.ts";
import { remarks } from "../console/remarks.ts";
import { summary } from "../console/summary.ts";
import { formatOfName } from "../files/report-formats.ts";
import { readResultFile } from "../json/read.ts";
import { jsonReport } from "../json/write.ts";
import { unidentifiedFiles } from "../merge/other-runs.ts";
import { mergeResults } from "../merge/merge.ts";
import { describeProblem } from "../merge/problems.ts";
import { counted } from "../text/wording.ts";
import { defineCommand, EXIT_STATUS } from "./command.ts";
import { isSameFile, readInput } from "./input.ts";
import { OUTPUT } from "./options.ts";
import { diagnose, emit, show } from "./output.ts";

export const merge = defineCommand({
  name: "merge",
  files: ["FILE..."],
  description: "Join the results of shards and reruns, and check that no test was lost",
  options: (parser) =>
    parser
      .option("output", { ...OUTPUT, describe: "Write the merged results to this file, as JSON" })
      .option("fail-flaky", { type: "boolean", describe: "Exit with 1 if a test passed only on a retry or rerun" })
      .example("$0 merge -o all.json shard-*.json", "")
      .epilogue(
        "Exit status: 0 if no test failed, 1 if one did, and 2 if a shard is missing, given twice, interrupted, made " +
          "with --no-execute, or from another run, selection or version of the tests.",
      ),

  async run(files, { output, failFlaky }) {
    const inputs = files.map(readInput);
    const { run, problems, uncheckedFiles } = mergeResults(inputs);
    if (output !== undefined && problems.length > 0) refuseToLoseShard(output, files);
    if (output !== undefined) await emit(jsonReport(run), output);
    if (output !== "-") {
      const colors = createColors(colorEnabled(process.stdout, process.env));
      const selected = problems.length === 0 && run.selection && counted(run.selection.count, "test");
      const gap = problems.length > 0 ? "\nIncomplete: these are not the results of one whole run.\n" : "";
      const closing = selected ? `\nComplete: ${selected} selected, and each has one result.\n` : gap;
      await show([summary(run, {}, colors), remarks(run.results, {}, colors), closing]);
    }
    const warnings = [
      (formatOfName(output ?? "") ?? "json") !== "json" &&
        `${output} holds JSON, despite its name; make other reports from it with tslit-results convert`,
      uncheckedFiles.length > 0 &&
        `completeness cannot be checked, as lit does not record what was selected: ${uncheckedFiles.join(", ")}`,
      ...unidentifiedFiles(inputs.filter((input) => !input.run.isRerun)).map(
        (file) => `${file} may be from another run, as the tslit that wrote it is too old to record that`,
      ),
    ];
    for (const warning of warnings) if (warning) diagnose("warning", warning);
    for (const problem of problems) diagnose("error", describeProblem(problem));
    if (problems.length > 0) return EXIT_STATUS.error;
    const isFlaky = flakyPasses(run.results).length > 0;
    return hasFailure(run.results) || (failFlaky && isFlaky) ? EXIT_STATUS.failure : EXIT_STATUS.success;
  },
});

/** In `merge -o shard-*.json`, the first shard's name lands after -o. */
function refuseToLoseShard(output: string, files: readonly string[]): void {
  if (files.some((file) => isSameFile(file, output)) || !holdsShard(output)) return;
  throw new UserError(`will not replace ${output}, which holds a shard that is not merged; name a new file after -o`);
}

function holdsShard(file: string): boolean {
  return isFile(file) && orUndefined(() => readResultFile(file).shard) !== undefined;
}
