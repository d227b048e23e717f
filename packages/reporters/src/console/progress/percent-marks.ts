import type { Footer } from "../screen.ts";
import type { Progress } from "./progress.ts";

const PERCENT_PER_MARK = 2;

/** Progress for a log, where nothing can be erased: "Testing: 0  2  4 ", begun again after each interruption. */
export function percentMarks(progress: Progress): Footer {
  /** The next mark of the open line, if one is open. */
  let nextPercent: number | undefined;
  /** A line opens only once a test has finished since the last one closed. */
  let finishedAtLastClear = 0;

  function draw(): string {
    if (nextPercent === undefined && progress.finished === finishedAtLastClear) return "";
    let text = nextPercent === undefined ? "Testing: " : "";
    const percent = progress.fraction * 100;
    for (nextPercent ??= 0; nextPercent + PERCENT_PER_MARK <= percent; nextPercent += PERCENT_PER_MARK) {
      text += String(nextPercent).padEnd(3);
    }
    return text;
  }

  function clear(): string {
    const rest = draw();
    const wasOpen = nextPercent !== undefined;
    nextPercent = undefined;
    finishedAtLastClear = progress.finished;
    return wasOpen ? `${rest}\n` : "";
  }

  return { draw, clear };
}
