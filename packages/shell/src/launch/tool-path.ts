import fs from "node:fs";
import path from "node:path";
import { cacheDirectory, shortHash } from "@tslit/files";
import type { Environment, Script } from "../script.ts";
import { quoteWord } from "../syntax/quote.ts";

const TOOL_NAMES = ["FileCheck", "count", "not", "split-file"];

let made: { readonly folder: string | undefined } | undefined;

/** Puts our tools at the end of the PATH, unless the test has replaced the PATH with one of its own. */
export function withToolsOnPath(env: Environment, script: Script): Environment {
  const { PATH } = env;
  if (script.builtinTools === "never" || !PATH?.includes(script.env.PATH ?? "")) return env;
  made ??= { folder: makeToolFolder() };
  return made.folder === undefined ? env : { ...env, PATH: PATH + path.delimiter + made.folder };
}

/** The folder's name depends on its contents and each file appears in one step, so any number of runs can share it. */
function makeToolFolder(): string | undefined {
  const cache = cacheDirectory();
  if (cache === undefined) return undefined;
  const launchers = TOOL_NAMES.map(launcherFor);
  const folder = path.join(cache, `tools-${shortHash(JSON.stringify(launchers))}`);
  const isComplete = (): boolean => launchers.every(({ file }) => fs.existsSync(path.join(folder, file)));
  if (isComplete()) return folder;
  let draft: string | undefined;
  try {
    draft = fs.mkdtempSync(`${folder}-`);
    fs.mkdirSync(folder, { recursive: true });
    for (const { file, text } of launchers) {
      fs.writeFileSync(path.join(draft, file), text, { mode: 0o755 });
      fs.renameSync(path.join(draft, file), path.join(folder, file));
    }
    return folder;
  } catch {
    return undefined;
  } finally {
    if (draft !== undefined) fs.rmSync(draft, { recursive: true, force: true });
  }
}

function launcherFor(name: string): { readonly file: string; readonly text: string } {
  const command = [process.execPath, path.join(TSLIT_DIST_DIRECTORY, "bin", "tool.cjs"), name];
  return process.platform === "win32"
    ? { file: `${name}.cmd`, text: `@${command.map((word) => `"${word}"`).join(" ")} %*\r\n` }
    : { file: name, text: `#!/bin/sh\nexec ${command.map(quoteWord).join(" ")} "$@"\n` };
}
