import fs from "node:fs";
import path from "node:path";
import { cacheDirectory, shortHash } from "@tslit/base";
import { quoteWord } from "./quote.ts";

/** A script called `name` that runs `program`, from dist/bin, with `argument` before its own. */
export interface Starter {
  readonly name: string;
  readonly program: string;
  readonly argument: string;
}

/** Node's own path may have a space, which a "#!" line cannot. */
const NODE_LINK = ".node";
/** What every kernel accepts after "#!". */
const INTERPRETER_PATH = /^\S{1,120}$/;

/** The folder's name depends on its contents and each file appears in one step, so any number of runs can share it. */
export function makeStarterFolder(starters: readonly Starter[], cache = cacheDirectory()): string | undefined {
  if (cache === undefined) return undefined;
  const contents = JSON.stringify([process.execPath, starters.flatMap((starter) => scriptsFor(starter, ""))]);
  const folder = path.join(cache, `tools-${shortHash(contents)}`);
  const scripts = starters.flatMap((starter) => scriptsFor(starter, folder));
  if (scripts.every(({ file }) => fs.existsSync(path.join(folder, file)))) return folder;
  let draft: string | undefined;
  try {
    draft = fs.mkdtempSync(`${folder}-`);
    fs.mkdirSync(folder, { recursive: true });
    if (process.platform !== "win32" && !INTERPRETER_PATH.test(process.execPath)) {
      fs.symlinkSync(process.execPath, path.join(draft, NODE_LINK));
      fs.renameSync(path.join(draft, NODE_LINK), path.join(folder, NODE_LINK));
    }
    for (const { file, text } of scripts) {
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

/** Without a shell where it can, since that of macOS would drop the DYLD_ variables that `not` has to pass on. */
function scriptsFor(
  { name, program, argument }: Starter,
  folder: string,
): { readonly file: string; readonly text: string }[] {
  const words = [path.join(TSLIT_DIST_DIRECTORY, "bin", program), argument];
  const command = [process.execPath, ...words];
  const forShell = { file: name, text: `#!/bin/sh\nexec ${command.map(quoteWord).join(" ")} "$@"\n` };
  if (process.platform === "win32") {
    const text = `@${command.map((word) => `"${word.replaceAll("%", "%%")}"`).join(" ")} %*\r\n`;
    // Git's bash does not look for batch files.
    return [{ file: `${name}.cmd`, text }, forShell];
  }
  const node = [process.execPath, path.join(folder, NODE_LINK)].find((file) => INTERPRETER_PATH.test(file));
  if (node === undefined) return [forShell];
  // A package.json above the folder decides whether this is CommonJS, so it must run either way.
  const load = 'process.getBuiltinModule("node:module").createRequire(process.argv[1])(process.argv[1]);';
  return [{ file: name, text: `#!${node}\nprocess.argv.splice(1, 1, ...${JSON.stringify(words)});\n${load}\n` }];
}
