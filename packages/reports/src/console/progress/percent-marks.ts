import type { Footer } from "../screen.ts";
import type { Progress } from "./progress.ts";

const PERCENT_PER_MARK = 2;

/** Progress for a log, where nothing can be erased: "Testing: 0  2  4 ", begun again after each interruption. */
export function percentMarks(progress: Progress): Footer {
  /** The next mark of the open line, if one is open. */
  let nextPercent: number | undefined;

  function draw(): string {
    let text = nextPercent === undefined ? "Testing: " : "";
    const percent = progress.fraction * 100;
    for (nextPercent ??= 0; nextPercent + PERCENT_PER_MARK <= percent; nextPercent += PERCENT_PER_MARK) {
      text += String(nextPercent).padEnd(3);
    }
    return text;
  }

  // The line is completed first, so that the log is the same whenever the writes were batched.
  function clear(): string {
    const rest = draw();
    nextPercent = undefined;
    return `${rest}\n`;
  }

  return { draw, clear };
}
