import path from "node:path";
import { loaderExports, quoteWord } from "@tslit/process";
import { yieldsToOwnTool } from "../builtins/own-tool.ts";
import type { Script, ScriptLine } from "../script.ts";
import { plainText, renderCommandText, renderForBash } from "../syntax/render.ts";
import { lineMarker, type Progress } from "./progress.ts";

/** The lines, joined by "&&". Each announces itself on stderr, and then runs under bash's trace. */
export function bashSource(script: Script, progress: Progress): string {
  const lines = script.lines.map((line, index) => lineSource(line, progress.markSource(index)));
  return `${bashPrologue(script)}${lines.join(" &&\n")}\n`;
}

export function bashPrologue(script: Script): string {
  const { env, pipefail, expandVariables } = script;
  const exports = loaderExports(env).map((command) => `${command}\n`);
  const options = (pipefail ? "set -o pipefail\n" : "") + (expandVariables ? "set -u\n" : "");
  return options + exports.join("") + notFunction(script);
}

/** LLVM's `not` comes before ours on the PATH, and lacks --status. */
function notFunction(script: Script): string {
  const { lines, builtinTools, env, cwd } = script;
  if (builtinTools === "never" || !lines.some(({ text }) => /\bnot\s+--status/.test(plainText(text)))) return "";
  if (yieldsToOwnTool("not", env.PATH, cwd, script)) return "";
  const ours = [process.execPath, path.join(TSLIT_DIST_DIRECTORY, "bin", "tool.cjs"), "not"].map(quoteWord).join(" ");
  return `not() { case "\${1-}" in --status*) ${ours} "$@" ;; *) command not "$@" ;; esac; }\n`;
}

function lineSource(line: ScriptLine, mark: string): string {
  const shown = renderCommandText(line.text).trimStart();
  const announcement = shown + lineMarker(line);
  const announce = `{ set +x; } 2>/dev/null && ${mark}printf '%s\\n' ${quoteWord(announcement)} >&2 && { set -x; } 2>/dev/null`;
  // The braces keep a "&" or "||" in the command from taking in what comes before it.
  return shown === "" ? announce : `${announce} && { ${renderForBash(line.text)}\n}`;
}
