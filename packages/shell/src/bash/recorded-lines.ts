import fs from "node:fs";
import path from "node:path";
import { quoteWord, type Sink } from "@tslit/process";
import { LineRecorder } from "../log/line-recorder.ts";
import type { LineRecord, Script, ScriptEnding, ScriptLine } from "../script.ts";
import { renderForBash } from "../syntax/render.ts";
import { bashPrologue } from "./bash-source.ts";

const STATUS_DIGITS = 3;
const NOT_FOUND_STATUS = 127;

/** `record.lines` in bash. After each line bash prints a marker and the status, and its output is cut there. */
export class RecordedLines implements Sink {
  private readonly recorder = new LineRecorder();
  private readonly marker = process.getBuiltinModule("node:crypto").randomUUID();
  private readonly missingPath: string;
  /** The end of the output so far, which may be the start of a marker. */
  private held = Buffer.alloc(0);

  constructor(
    private readonly script: Script,
    scriptPath: string,
  ) {
    this.missingPath = `${scriptPath}.${this.marker}`;
  }

  /** Markers go to descriptor 9, so that `exec >file` does not take them. The commands run with it closed. */
  source(): string {
    const missing = quoteWord(this.missingPath);
    const report = `printf '${this.marker}%0${STATUS_DIGITS}d' "$1" >&9`;
    return [
      `${bashPrologue(this.script)}exec 9>&1`,
      `command_not_found_handle() { printf %s "$1" >${missing}; return ${NOT_FOUND_STATUS}; }`,
      `tslit_end_line() { [ ! -e ${missing} ] || exit; ${report}; return "$1"; }`,
      ...this.script.lines.map((line) => `${lineSource(line)}; { tslit_end_line $?; } 2>/dev/null`),
      "",
    ].join("\n");
  }

  async write(chunk: Uint8Array): Promise<boolean> {
    const length = this.marker.length + STATUS_DIGITS;
    let rest = Buffer.concat([this.held, chunk]);
    for (let at = rest.indexOf(this.marker); at >= 0 && at + length <= rest.length; at = rest.indexOf(this.marker)) {
      await this.recorder.write(rest.subarray(0, at));
      this.recorder.endLine(Number(rest.toString("latin1", at + this.marker.length, at + length)));
      rest = rest.subarray(at + length);
    }
    this.held = rest.subarray(-length);
    return this.recorder.write(rest.subarray(0, -length));
  }

  /** `ending` is that of bash itself. If it ended in the last line, as by `exit`, its status is that line's. */
  async finish(ending: ScriptEnding): Promise<{ ending: ScriptEnding; lines: LineRecord[] }> {
    await this.recorder.write(this.held);
    const { lines: all } = this.script;
    const lines = this.recorder.records(all.length).slice(0, all.length);
    if (ending.kind !== "passed" && (ending.kind !== "failed" || ending.unresolved)) return { ending, lines };
    const { line } = all[lines.length - 1] ?? {};
    if (fs.existsSync(this.missingPath)) {
      const missingCommand = fs.readFileSync(this.missingPath, "utf8");
      fs.rmSync(this.missingPath);
      return { ending: { kind: "failed", exitCode: NOT_FOUND_STATUS, line, missingCommand }, lines };
    }
    const exitCode = ending.kind === "failed" ? ending.exitCode : 0;
    if (lines.at(-1)?.status === undefined) this.recorder.endLine(exitCode);
    return {
      ending: lines.length === all.length ? { kind: "passed" } : { kind: "failed", exitCode, line },
      lines: this.recorder.records(lines.length).slice(0, lines.length),
    };
  }
}

/** `eval` keeps a syntax error, or a last backslash, to the line that has it. */
function lineSource({ text, file }: ScriptLine): string {
  if (!file) return `eval ${quoteWord(renderForBash(text) || ":")} 9>&-`;
  const target = quoteWord(file.path);
  const mode = file.isExecutable ? ` && command -p chmod 755 ${target}` : "";
  const folder = quoteWord(path.dirname(file.path));
  return `command -p mkdir -p ${folder} && printf %s ${quoteWord(file.text)} >|${target}${mode} || exit`;
}
