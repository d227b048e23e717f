import { markAhead, type Format, type Outcome, type RunContext, type Test } from "@tslit/core";
import type { Environment } from "@tslit/process";
import { runProgram } from "@tslit/shell";
import { checkOptions } from "./options.ts";
import { describeEnding, failureCode, succeeded, wholeFileLocation } from "./program-ending.ts";

/** Each file is a program, and passes if it exits with status 0. */
export function executableTest(options: Record<string, never> = {}): Format {
  checkOptions<object>("executableTest", options, {});
  return { name: "ExecutableTest", options, run: markAhead(run) };
}

async function run(test: Test, context: RunContext): Promise<Outcome> {
  const { commandPrefix, recordPrograms } = context.settings;
  const { ending, stdout, stderr, notes } = await runProgram(
    {
      argv: [...commandPrefix, test.sourcePath],
      // lit gives these programs its own folder and its whole environment, and suites rely on both.
      cwd: process.cwd(),
      env: { ...(process.env as Environment), ...context.environment(test) },
    },
    context,
  );
  const programs = recordPrograms ? [test.sourcePath] : undefined;
  if (succeeded(ending)) return { code: "PASS", notes, programs };

  const printed = stdout + stderr;
  const speaksForItself = ending.kind === "exited" && printed !== "";
  const output = speaksForItself ? printed : `${printed}${test.sourcePath} ${describeEnding(ending)}\n`;
  // A program says why it gives up just before it does.
  const last = (stderr.trim() || stdout.trim()).split("\n").at(-1);
  const location = wholeFileLocation(test.sourcePath, `the program ${describeEnding(ending)}`, last);
  return { code: failureCode(ending), output, location, notes, programs };
}
