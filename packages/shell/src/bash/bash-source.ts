import path from "node:path";
import { loaderExports, quoteWord } from "@tslit/process";
import { yieldsToOwnTool } from "../builtins/own-tool.ts";
import type { Script, ScriptLine } from "../script.ts";
import { plainText, renderCommandText, renderForBash } from "../syntax/render.ts";
import { afterNegation, STATUSES, withTestedCds, type Guards } from "./guards.ts";
import { beforeKill, jobGuard, noteJob, startsJob } from "./job-guard.ts";
import { lineMarker, type Progress } from "./progress.ts";

/** The lines, joined by "&&". Each announces itself on stderr, and then runs under bash's trace. */
export function bashSource(script: Script, progress: Progress, guards: Guards): string {
  const sources = script.lines.map(({ text }) => withTestedCds(renderForBash(text)));
  const hasJobs = sources.some(startsJob);
  const after = (index: number): string => {
    const source = sources[index] ?? "";
    return afterNegation(source) + (hasJobs && startsJob(source) ? noteJob(index) : "");
  };
  const lines = script.lines.map((line, index) => {
    const spare = hasJobs ? beforeKill(sources[index]!) : "";
    const start = `{ ${after(index - 1)}set +x; ${spare}${index === 0 ? "" : `${guards.isClear}; `}} 2>/dev/null && `;
    return start + progress.markSource(index) + lineSource(line, sources[index]!);
  });
  // This is a command of its own, since `set -e` would not hold in a line that "||" follows.
  const last = `${after(sources.length - 1).replace(STATUSES, '"$@"')}${hasJobs ? "tslit_check_jobs; " : ""}${progress.markSource(lines.length)}:`;
  const end = `tslit_end() { set +x; case $1 in 0) ${last} ;; *) tslit_fault pipeline "$@" ;; esac; command exit "$1"; }\n`;
  const functions = (hasJobs ? jobGuard(sources.join("\n")) : "") + end;
  return `${bashPrologue(script, guards)}${functions}${lines.join(" &&\n")}\n{ tslit_end ${STATUSES}; } 2>/dev/null\n`;
}

export function bashPrologue(script: Script, guards: Guards): string {
  const { env, pipefail, expandVariables } = script;
  const exports = loaderExports(env).map((command) => `${command}\n`);
  const options = (pipefail ? "set -o pipefail\n" : "") + (expandVariables ? "set -u\n" : "");
  return options + exports.join("") + guards.source() + notFunction(script, guards);
}

/** LLVM's `not` comes before ours on the PATH, and lacks --status. No program can call our guard of `diff`. */
function notFunction(script: Script, { checksOperands }: Guards): string {
  const { lines, builtinTools, env, cwd } = script;
  const hasStatus = builtinTools !== "never" && lines.some(({ text }) => /\bnot\s+--status/.test(plainText(text)));
  if (!(hasStatus || checksOperands) || yieldsToOwnTool("not", env.PATH, cwd, script)) return "";
  const ours = [process.execPath, path.join(TSLIT_DIST_DIRECTORY, "bin", "tool.cjs"), "not"].map(quoteWord).join(" ");
  const cases = (hasStatus ? `--status*) ${ours} "$@" ;; ` : "") + (checksOperands ? 'diff|cmp) ! "$@" ;; ' : "");
  return `not() { case "\${1-}" in ${cases}*) command not "$@" ;; esac; }\n`;
}

function lineSource(line: ScriptLine, source: string): string {
  const shown = renderCommandText(line.text).trimStart();
  const announce = `command printf '%s\\n' ${quoteWord(shown + lineMarker(line))} >&2 && { set -x; } 2>/dev/null`;
  // The braces keep a "&" or "||" in the command from taking in what comes before it.
  return shown === "" ? announce : `${announce} && { ${source}\n}`;
}
