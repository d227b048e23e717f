import { hasFailure } from "@tslit/core";
import { readResultFile } from "../json/read.ts";
import { jsonReport } from "../json/write.ts";
import { unidentifiedFiles } from "../merge/identity.ts";
import { mergeResults } from "../merge/merge.ts";
import { describeProblem } from "../merge/problems.ts";
import { summaryOf } from "../merge/summary.ts";
import { formatOfName } from "../files/report-formats.ts";
import { counted } from "../text/wording.ts";
import { defineCommand, EXIT_STATUS } from "./command.ts";
import { FILE, OUTPUT } from "./options.ts";
import { diagnose, emit, show } from "./output.ts";

export const merge = defineCommand({
  usage: "merge <files..>",
  description: "Join the results of shards, and check that no test was lost",
  options: (parser) =>
    parser
      .positional("files", { ...FILE, array: true, default: undefined, describe: "The result file of each shard" })
      .option("output", { ...OUTPUT, describe: "Write the merged results to this file, as JSON" })
      .example("$0 merge -o all.json shard-*.json", "")
      .epilogue(
        "Exit status: 0 if no test failed, 1 if one did, and 2 if a shard is missing, given twice, interrupted, made " +
          "with --no-execute, or from another run or selection of tests.",
      ),

  async run({ files, output }) {
    const inputs = files.map((file) => ({ file, run: readResultFile(file) }));
    const { run, problems, uncheckedFiles } = mergeResults(inputs);
    if (output !== undefined) await emit(jsonReport(run), output);
    if ((formatOfName(output ?? "") ?? "json") !== "json") {
      diagnose(
        "warning",
        `${output} holds JSON, despite its name; make other reports from it with tslit-results convert`,
      );
    }
    if (output !== "-") {
      await show(summaryOf(run));
      if (problems.length === 0 && run.selection) {
        await show([`\nComplete: ${counted(run.selection.count, "test")} selected, and each has one result.\n`]);
      }
    }
    if (uncheckedFiles.length > 0) {
      diagnose(
        "warning",
        `completeness cannot be checked, as lit does not record what was selected: ${uncheckedFiles.join(", ")}`,
      );
    }
    for (const file of unidentifiedFiles(inputs))
      diagnose("warning", `${file} may be from another run, as the tslit that wrote it is too old to record that`);
    for (const problem of problems) diagnose("error", describeProblem(problem));
    if (problems.length > 0) return EXIT_STATUS.error;
    return hasFailure(run.results) ? EXIT_STATUS.failure : EXIT_STATUS.success;
  },
});
