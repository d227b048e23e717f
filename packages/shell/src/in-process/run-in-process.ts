import type { Supervisor } from "@tslit/process";
import type { Run } from "../builtins/builtin.ts";
import type { Script } from "../script.ts";
import { programOf } from "./as-programs.ts";
import { callInProcess } from "./run-command.ts";
import { withToolsOnPath } from "./tool-path.ts";

export function runInProcess(
  _: string,
  args: readonly string[],
  { script, supervisor }: { script: Script; supervisor: Supervisor },
): Run {
  return async (context) => {
    const { name, shell } = context;
    const env = withToolsOnPath(context.env, script);
    const launch = { executable: programOf(name, script)!, argv: [name, ...args], cwd: shell.cwd, env };
    return supervisor.run(...(await callInProcess(launch, context, script)), false);
  };
}
