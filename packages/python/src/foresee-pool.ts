import fs from "node:fs";
import { warmUpPool } from "@tslit/shell";

const MAKES_OUR_FORMAT = /\b(?:ShTest|ExecutableTest|GoogleTest)\(/;

/**
 * Starts a worker thread while Python loads this config, if its text suggests that tslit will run the tests itself. A
 * format written in Python needs none. The guess only changes how soon the first test starts.
 */
export function foreseePool(configFile: string): void {
  try {
    if (MAKES_OUR_FORMAT.test(fs.readFileSync(configFile, "latin1"))) warmUpPool();
  } catch {
    // Python reports a config that cannot be read.
  }
}
