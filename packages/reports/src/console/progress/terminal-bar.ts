import type { TextStream } from "../../text/text-stream.ts";
import type { Colors } from "../color.ts";
import type { Footer } from "../screen.ts";
import type { Progress } from "./progress.ts";

type Format = typeof import("cli-progress").Format;

const ERASE_TO_END_OF_LINE = "\x1b[K";
const MAX_COLUMNS = 80;
/** Room for the "^C" that the terminal echoes: a line that wraps cannot be erased. */
const MARGIN_COLUMNS = 3;
const MIN_BAR_COLUMNS = 5;

/**
 * One line, redrawn in place. cli-progress only formats it: its own bars write on their own timers and change the
 * terminal's modes, whereas this leaves nothing to restore even after SIGKILL.
 */
export function terminalBar(progress: Progress, terminal: TextStream, colors: Colors, minIntervalSeconds = 0): Footer {
  const startMs = performance.now();
  let format: Format | undefined;
  let shown = "";
  let nextDrawMs = 0;
  void import("cli-progress").then((library) => (format = library.Format));

  return {
    draw() {
      const nowMs = performance.now();
      if (!format || nowMs < nextDrawMs) return "";
      const columns = Math.min(terminal.columns || MAX_COLUMNS, MAX_COLUMNS) - MARGIN_COLUMNS;
      const status = describeStatus(progress, (nowMs - startMs) / 1000, format);
      const line = layOut(progress, status, columns, { format, colors });
      if (line === shown) return "";
      shown = line;
      nextDrawMs = nowMs + minIntervalSeconds * 1000;
      return `\r${line}${ERASE_TO_END_OF_LINE}`;
    },
    clear() {
      if (shown === "") return "";
      shown = "";
      return `\r${ERASE_TO_END_OF_LINE}`;
    },
  };
}

/** " 12/200, 1 failed, ETA 1m05s" */
function describeStatus(
  { finished, total, failed, fraction }: Progress,
  elapsedSeconds: number,
  format: Format,
): string {
  const count = `${String(finished).padStart(String(total).length)}/${total}`;
  const remainingSeconds = Math.ceil((elapsedSeconds * (1 - fraction)) / fraction);
  const eta = fraction > 0 ? format.TimeFormat(remainingSeconds, { autopaddingChar: "0" }, 1) : "?";
  return `${count}${failed > 0 ? `, ${failed} failed` : ""}, ETA ${eta}`;
}

function layOut(
  { fraction, failed, total }: Progress,
  status: string,
  columns: number,
  { format, colors }: { format: Format; colors: Colors },
): string {
  const percent = `${Math.floor(fraction * 100)}%`.padStart(4);
  // Sized for the longest status, so that the bar keeps its width.
  const longestStatus = `${total}/${total}, ${total} failed, ETA 00m00s`;
  const barsize = columns - `${percent} [] `.length - Math.max(status.length, longestStatus.length);
  if (barsize < MIN_BAR_COLUMNS) return `${percent} ${status}`.slice(0, Math.max(columns, 0));
  const bar = format.BarFormat(fraction, {
    barsize,
    barCompleteString: "=".repeat(barsize),
    barIncompleteString: "-".repeat(barsize),
    barGlue: "",
  });
  return `${percent} [${failed > 0 ? colors.red(bar) : colors.green(bar)}] ${status}`;
}
