import { UserError } from "@tslit/base";
import { EXIT_STATUS, type ExitStatus } from "./command.ts";
import { compare } from "./compare.ts";
import { convert } from "./convert.ts";
import { history } from "./history.ts";
import { html } from "./html.ts";
import { merge } from "./merge.ts";
import { diagnose } from "./output.ts";

const COMMANDS = [merge, compare, history, convert, html];

export async function main(args: readonly string[]): Promise<ExitStatus> {
  const { default: yargs } = await import("yargs");
  const parser = yargs(args)
    .scriptName("tslit-results")
    .usage("$0 <command>\n\nWorks on the JSON files that `tslit -o` and `lit -o` write.")
    .epilogue("`$0 <command> --help` describes a command's options and exit status.")
    .version(TSLIT_VERSION)
    .alias("help", "h")
    .locale("en")
    .wrap(Math.min(100, process.stdout.columns || 100))
    .parserConfiguration({ "dot-notation": false, "boolean-negation": false, "parse-positional-numbers": false })
    .demandCommand(1, "name a command")
    .recommendCommands()
    .strictCommands()
    .strictOptions()
    .exitProcess(false)
    .fail((message: string | null, error) => {
      if (!message) throw error;
      throw new UserError(`${withoutCamelCase(message).replace(/\s+/g, " ")} (see tslit-results --help)`);
    });

  let status: ExitStatus = EXIT_STATUS.success;
  for (const command of COMMANDS) command(parser, (finished) => (status = finished));
  try {
    await parser.parseAsync();
    return status;
  } catch (error) {
    if (error instanceof UserError) diagnose("error", error.message);
    else console.error("tslit-results: internal error:", error);
    return EXIT_STATUS.error;
  }
}

/** yargs names an unknown option twice, as in "fail-flakey, failFlakey". */
function withoutCamelCase(message: string): string {
  return message.replace(/(\w+(?:-\w+)+), (\w+)/g, (both, dashed: string, camel: string) =>
    dashed.replaceAll("-", "").toLowerCase() === camel.toLowerCase() ? dashed : both,
  );
}
