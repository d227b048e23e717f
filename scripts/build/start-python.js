import { startPythonEarly } from "../../packages/python/src/process/early-start.ts";

export const hasPython = (() => {
  try {
    return startPythonEarly(process.argv.slice(2));
  } catch {
    // If the run does need Python, it meets the same fault and reports it.
    return false;
  }
})();
