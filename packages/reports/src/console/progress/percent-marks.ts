import type { Footer } from "../screen.ts";
import type { Progress } from "./progress.ts";

const PERCENT_PER_MARK = 2;
const QUIET_MS = 10_000;

/**
 * Progress for a log, where nothing can be erased: "Testing: 0  2  4 ". Each mark is printed at most once. A result
 * line shows the progress too, so after one the marks go on only when the log has been quiet for a while.
 */
export function percentMarks(progress: Progress): Footer {
  let nextPercent = 0;
  let isLineOpen = false;
  let resumeAtMs = 0;

  function draw(): string {
    let marks = "";
    for (; nextPercent + PERCENT_PER_MARK <= progress.fraction * 100; nextPercent += PERCENT_PER_MARK) {
      marks += String(nextPercent).padEnd(3);
    }
    if (isLineOpen) return marks;
    isLineOpen = marks !== "" && performance.now() >= resumeAtMs;
    return isLineOpen ? `Testing: ${marks}` : "";
  }

  // The line is completed first, so that the log is the same whenever the writes were batched.
  function clear(): string {
    const rest = draw() + (isLineOpen ? "\n" : "");
    isLineOpen = false;
    resumeAtMs = performance.now() + QUIET_MS;
    return rest;
  }

  return { draw, clear };
}
