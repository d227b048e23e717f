import fs from "node:fs";
import path from "node:path";
import { describeError, UserError } from "@tslit/base";
import { EXIT_STATUS } from "../exit-status.ts";
import { quoteWord } from "../options/words.ts";
import type { Invocation } from "./command.ts";

const FIRST_TEST = `# Each RUN line is a shell command, and the test passes if they all succeed.
# %s is this file and %t a temporary path of the test's own.
# RUN: NAME=world
# RUN: echo "hello, $NAME" > %t
# RUN: FileCheck %s < %t

# FileCheck looks for the text of each CHECK line, in order. {{...}} is a regex.
# CHECK: hello, {{[a-z]+}}

# "not --status=N" passes only if the command exits with status N.
# RUN: not --status=1 diff %s %t
`;

const configText = (name: string): string => `import { defineConfig, shTest } from "tslit";

export default defineConfig({
  name: ${JSON.stringify(name)},
  // With expandVariables, RUN lines can use $NAME and $? as in bash.
  testFormat: shTest({ expandVariables: true }),
  suffixes: [".test"],
  excludes: ["Inputs"],
  // Each test starts in an empty folder of its own, with its own HOME.
  isolate: true,
  // Give the program under test a name that RUN lines can use:
  // substitutions: [["%mytool", "/path/to/mytool"]],
});
`;

const cramConfigText = (name: string): string => `import { cram, defineConfig } from "tslit";

export default defineConfig({ name: ${JSON.stringify(name)}, testFormat: cram(), suffixes: [".t"] });
`;

/** Starts a suite. It never writes over a file, nor hides a config that is there behind a new one. */
export async function initCommand({ paths, values, terminal }: Invocation): Promise<number> {
  if (paths.length > 1) throw new UserError(`--init takes one folder, but found ${paths.length}`);
  const folder = paths[0] ?? "test";
  const prefix = values.configPrefix ?? "lit";
  try {
    fs.mkdirSync(folder, { recursive: true });
    const names = fs.readdirSync(folder);
    const config = names.find((name) => name.startsWith(`${prefix}.cfg`) || name.startsWith(`${prefix}.site.cfg`));
    if (config) throw new UserError(`${path.join(folder, config)} is there already, so --init wrote nothing`);
    const isCram = names.some((name) => name.endsWith(".t"));
    const files = {
      [`${prefix}.cfg.ts`]: (isCram ? cramConfigText : configText)(path.basename(process.cwd()) || "tests"),
      ...(!isCram && { "first.test": FIRST_TEST }),
      ".gitignore": "Output/\n.lit_test_times.txt\n",
    };
    for (const [name, contents] of Object.entries(files)) {
      if (!names.includes(name)) fs.writeFileSync(path.join(folder, name), contents, { flag: "wx" });
      terminal.stdout.write(`${names.includes(name) ? "Kept" : "Wrote"} ${path.join(folder, name)}\n`);
    }
  } catch (error) {
    throw error instanceof UserError
      ? error
      : new UserError(`cannot start a suite in ${folder}: ${describeError(error)}`);
  }
  const prefixOption = values.configPrefix === undefined ? [] : [`--config-prefix=${prefix}`];
  terminal.stdout.write(`\nRun it with: ${["tslit", ...prefixOption, folder].map(quoteWord).join(" ")}\n`);
  return EXIT_STATUS.success;
}
