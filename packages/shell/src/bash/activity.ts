import { asBuffer, lastLines, type Activity } from "@tslit/base";
import type { Capture } from "@tslit/process";
import { Secrets } from "../log/secrets.ts";
import { shortLine } from "../log/short-command.ts";
import type { Script, ScriptLine } from "../script.ts";
import { renderCommandText } from "../syntax/render.ts";
import { lineMarker } from "./progress.ts";
import type { RecordedLines } from "./recorded-lines.ts";

/** What bash is doing, from what it has printed so far. `announced` is the last line that it is known to have started. */
export function activityOf(
  script: Script,
  announced: ScriptLine | undefined,
  stdout: Capture,
  stderr: Capture,
  recorded: RecordedLines | undefined,
): Activity {
  const { hide } = new Secrets(script);
  const soFar = recorded?.stdout.soFar();
  const line = soFar ? script.lines[soFar.index] : announced;
  const markers = script.lines.map(lineMarker);
  const isOurs = (text: string): boolean => /^\++ /.test(text) || markers.some((marker) => text.endsWith(marker));
  const errors = stderr
    .text()
    .split("\n")
    .filter((text) => !isOurs(text));
  const outputs = soFar ? [asBuffer(soFar.output).toString()] : [stdout.text(), errors.join("\n")];
  const command = line && shortLine(hide(renderCommandText(line.text).trim()));
  return { line: line?.line, command, output: lastLines(...outputs.map(hide)) };
}
