import path from "node:path";
import { quoteWord, type Sink } from "@tslit/process";
import type { Script, ScriptLine, ScriptResult } from "../script.ts";
import { renderForBash } from "../syntax/render.ts";
import { failedAt, failureOfFault } from "./bash-ending.ts";
import { bashPrologue } from "./bash-source.ts";
import { afterNegation, STATUSES, withTestedCds, type Fault, type Guards } from "./guards.ts";
import { beforeKill, jobGuard, noteJob, startsJob } from "./job-guard.ts";
import { MarkedOutput, STATUS_DIGITS } from "./marked-output.ts";

/** `record.lines` in bash, or in the shell of a session. */
export class RecordedLines {
  readonly stdout: MarkedOutput;
  /** There only if a line splits its streams. */
  private readonly errors: MarkedOutput | undefined;

  constructor(private readonly script: Script) {
    const marker = script.session?.marker ?? process.getBuiltinModule("node:crypto").randomUUID();
    this.stdout = new MarkedOutput(marker);
    if (!script.session && script.lines.some((line) => line.splitsStreams)) this.errors = new MarkedOutput(marker);
  }

  get stderr(): Sink {
    return this.errors ?? this.stdout;
  }

  /**
   * Markers go to descriptor 9, and to 8 for the standard error, so that `exec >file` does not take them. The commands
   * run with both closed. Each line is parsed before bash reaches it, or an open quote would take in the lines after it.
   */
  source(guards: Guards): string {
    const print = `command printf '${this.stdout.marker}%0${STATUS_DIGITS}d' "$1"`;
    const sources = this.script.lines.map((line) => `{ ${commandOf(line)}\n\n}`);
    const hasJobs = sources.some(startsJob);
    const noted = (index: number): string => (startsJob(sources[index] ?? "") ? noteJob(index) : "");
    const lines = this.script.lines.flatMap((line, index) => {
      const source = sources[index]!;
      const negation = afterNegation(source);
      const jobs = hasJobs ? noted(index - 1) + beforeKill(source) : "";
      return [
        `{ tslit_start "$?" ${quoteWord(source)} '${line.expects?.join() ?? ""}' ${quoteWord(jobs)} && :; } 2>/dev/null`,
        `${source} ${line.splitsStreams ? "2>&8 " : ""}8>&- 9>&-`,
        `{ tslit_end${negation && "_negated"} ${STATUSES} && :; } 2>/dev/null`,
      ];
    });
    return [
      `${bashPrologue(this.script, guards)}${hasJobs ? jobGuard(sources.join("\n")) : ""}exec 9>&1 8>&2 2>&1`,
      'tslit_start() { tslit_expects=$3; command eval "$4"; command eval "tslit_parsed() $2" 2>&9 || { tslit_fault syntax; command exit; }; return "$1"; }',
      `tslit_end() { ${guards.isClear} || command exit; ${print} >&9; ${this.errors ? `${print} >&8; ` : ""}return "$1"; }`,
      'tslit_end_negated() { tslit_negated "$@"; tslit_end "$1"; }',
      "shopt -s expand_aliases 2>/dev/null || :",
      ...lines,
      hasJobs ? `{ ${noted(sources.length - 1)}tslit_check_jobs; } 2>/dev/null\n` : "",
    ].join("\n");
  }

  /** `ending` is that of the shell itself. If bash ended in the last line, as by `exit`, its status is that line's. */
  async finish(
    ending: ScriptResult["ending"],
    fault: Fault | undefined,
  ): Promise<Pick<ScriptResult, "ending" | "lines">> {
    const { script } = this;
    const errors = await this.errors?.finish(script.lines.length);
    const lines = (await this.stdout.finish(script.session ? Infinity : script.lines.length)).map((record, index) => {
      const { head, tail } = errors?.[index] ?? { head: new Uint8Array() };
      return errors && script.lines[index]!.splitsStreams ? { ...record, stderr: { head, tail } } : record;
    });
    if (script.session || (ending.kind !== "passed" && (ending.kind !== "failed" || ending.unresolved)))
      return { ending, lines };
    const last = script.lines[lines.length - 1];
    if (fault) return { ending: failureOfFault(fault, last, script), lines };
    const status = ending.kind === "failed" ? ending.exitCode : 0;
    const message = "the shell ended here, so what follows did not run";
    return {
      ending:
        lines.length === script.lines.length
          ? { kind: "passed" }
          : failedAt(last, script, status, { kind: "exit", message }),
      lines: lines.map((record) => ({ status, ...record })),
    };
  }
}

function commandOf({ text, file }: ScriptLine): string {
  if (!file) {
    const source = renderForBash(text);
    return /^\s*(?:#.*\s*)*$/.test(source) ? ":" : withTestedCds(source);
  }
  const target = quoteWord(file.path);
  const mode = file.isExecutable ? ` && command -p chmod 755 ${target}` : "";
  const save = `command -p mkdir -p ${quoteWord(path.dirname(file.path))} && command printf %s ${quoteWord(file.text)} >|${target}`;
  return `{ ${save}${mode} || command exit; } 2>/dev/null`;
}
