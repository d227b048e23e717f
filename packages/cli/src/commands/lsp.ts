import { UserError } from "@tslit/base";
import { NoTestsError, type Reporter } from "@tslit/core";
import { serveLanguage, type FoundTests } from "@tslit/editor";
import { mainName } from "../options/option.ts";
import { runOptionsOf } from "../options/run-options.ts";
import { OPTIONS } from "../options/table/index.ts";
import { withTests } from "../run/find-tests.ts";
import { resolveOptions } from "../run/options.ts";
import { createModuleLoader } from "../run/run.ts";
import type { Invocation } from "./command.ts";

const CONFIG_SECONDS = 60;

/** Serves an editor. The other options apply to the configs that it loads and to the tests that it runs. */
export function lspCommand(invocation: Invocation): Promise<number> {
  const options = invocation.settings.flatMap(([key, value]) => {
    const option = OPTIONS[key]!;
    return key === "lsp" || (!option.value && value === "false")
      ? []
      : [mainName(option) + (option.value ? `=${value}` : "")];
  });
  // A timer that a config has left behind must not end the server.
  process.on("uncaughtException", (error) => console.error(error));
  // One at a time, since configs share the process.
  let previous: Promise<unknown> = Promise.resolve();
  return serveLanguage({
    command: [process.execPath, process.argv[1]!, ...options],
    findTests(target) {
      const found = previous.then(() => withinLimits(() => findTests(invocation, target)));
      previous = found.catch(() => {});
      return found;
    },
  });
}

async function findTests(invocation: Invocation, target: string): Promise<FoundTests> {
  const errors: string[] = [];
  const emit: Reporter = (event) => {
    if (event.type === "diagnostic" && event.level === "error") errors.push(event.message);
  };
  const options = resolveOptions(runOptionsOf({ ...invocation, paths: [target] }, invocation.env, emit));
  try {
    return await withTests(options, createModuleLoader(), emit, ({ tests, configFiles }) => ({ tests, configFiles }));
  } catch (error) {
    if (error instanceof NoTestsError) return { tests: [], configFiles: [] };
    throw errors.length > 0 ? new UserError(errors.join("\n")) : error;
  }
}

/** A config that exits or never settles is as broken as one that throws. */
async function withinLimits<Result>(load: () => Promise<Result>): Promise<Result> {
  const { exit } = process;
  let timer: NodeJS.Timeout | undefined;
  process.exit = () => {
    throw new UserError("a config called process.exit()");
  };
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(reject, CONFIG_SECONDS * 1000, new UserError(`a config took over ${CONFIG_SECONDS} seconds`));
  });
  try {
    return await Promise.race([load(), late]);
  } finally {
    clearTimeout(timer);
    process.exit = exit;
  }
}
