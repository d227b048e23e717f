import fs from "node:fs";
import type { Prepare } from "./builtin.ts";
import { forEachOperand } from "./each-operand.ts";
import { parseOptions } from "./options.ts";

/** As in lit, a folder that exists is no error, even without -p. */
export const mkdir: Prepare = (args) => {
  const parsed = parseOptions(args, ["-p"]);
  if (parsed.misused !== undefined) return undefined;
  return forEachOperand(parsed.operands, (folder) => {
    if (fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return;
    fs.mkdirSync(folder, { recursive: parsed.options.length > 0 });
  });
};
