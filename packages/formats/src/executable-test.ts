import { markAhead, type Format, type Outcome, type RunContext, type Test } from "@tslit/core";
import { runProgram } from "@tslit/shell";
import { checkOptions } from "./check-options.ts";
import { describeEnding, endingFacts, excerptOf, failureCode, succeeded } from "./program-ending.ts";
import { startFolder } from "./start-folder.ts";

/** Each file is a program, and passes if it exits with status 0. */
export function executableTest(options: Record<string, never> = {}): Format {
  checkOptions<object>("executableTest", options, {});
  return { name: "ExecutableTest", options, run: markAhead(run) };
}

async function run(test: Test, context: RunContext): Promise<Outcome> {
  const { commandPrefix, recordPrograms } = context.settings;
  const argv = [...commandPrefix, test.sourcePath];
  const cwd = startFolder(test);
  const { ending, stdout, stderr, notes } = await runProgram({ argv, cwd, env: context.environment(test) }, context);
  const programs = recordPrograms ? [test.sourcePath] : undefined;
  if (succeeded(ending)) return { code: "PASS", notes, programs };

  const printed = stdout + stderr;
  const speaksForItself = ending.kind === "exited" && printed !== "";
  const output = speaksForItself ? printed : `${printed}${test.sourcePath} ${describeEnding(ending)}\n`;
  const location = {
    file: test.sourcePath,
    line: 1,
    message: `the program ${describeEnding(ending)}`,
    ...endingFacts(ending, argv, cwd),
    // A program says why it gives up just before it does.
    excerpt: excerptOf(stderr, "end") ?? excerptOf(stdout, "end"),
  };
  return { code: failureCode(ending), output, location, notes, programs };
}
