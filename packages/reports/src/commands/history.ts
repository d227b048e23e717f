import { samplesOf, trendsOf, trendTables, type Trends } from "../compare/history.ts";
import { tablesAsMarkdown, tablesAsText } from "../text/table.ts";
import { defineCommand, EXIT_STATUS } from "./command.ts";
import { readInput } from "./input.ts";
import { formatOption } from "./options.ts";
import { emit, show } from "./output.ts";

const FORMATS = {
  text: (trends: Trends) => show(tablesAsText(trendTables(trends))),
  markdown: (trends: Trends) => emit(tablesAsMarkdown(trendTables(trends))),
  json: (trends: Trends) => emit([`${JSON.stringify(trends, null, 2)}\n`]),
};

export const history = defineCommand({
  name: "history",
  files: ["FILE..."],
  description: "List the tests that are flaky, newly failing or getting slower over many runs",
  options: (parser) =>
    parser
      .option("format", formatOption(FORMATS, "The form of the output; the default is text"))
      .example("$0 history nightly/*.json", "")
      .epilogue('Results are shown oldest first: "." passed, "F" failed, and "r" passed on a retry.'),

  async run(files, { format = "text" }) {
    await FORMATS[format](trendsOf(files.flatMap((file) => samplesOf(readInput(file)))));
    return EXIT_STATUS.success;
  },
});
