import fs from "node:fs";
import { asBuffer } from "@tslit/base";
import { copy, describeFileError, isSystemError, readAll, type Sink } from "@tslit/process";
import { BROKEN_PIPE, BuiltinFailure, type Prepare } from "./builtin.ts";
import { withInput } from "./inputs.ts";
import { parseOptions } from "./options.ts";

export const cat: Prepare = (args) => {
  const parsed = parseOptions(args, ["-v", "--show-nonprinting"]);
  if (parsed.misused !== undefined) return undefined;
  return async (context) => {
    const sink = parsed.options.length > 0 ? showingNonPrinting(context.stdout) : context.stdout;
    for (const name of parsed.operands.length > 0 ? parsed.operands : ["-"]) {
      try {
        // `cat f >> f` would never reach the end of a file that it streamed.
        const isWhole = await withInput(name, context, async (source) =>
          isSameFile(source.descriptor, context.stdout.descriptor)
            ? sink.write(await readAll(source))
            : copy(source, sink),
        );
        if (!isWhole) return BROKEN_PIPE;
      } catch (error) {
        throw isSystemError(error) ? new BuiltinFailure(`${describeFileError(error, name)}\n`) : error;
      }
    }
    return 0;
  };
};

function isSameFile(first: number | undefined, second: number | undefined): boolean {
  if (first === undefined || second === undefined) return false;
  const [left, right] = [fs.fstatSync(first), fs.fstatSync(second)];
  return left.isFile() && left.ino === right.ino && left.dev === right.dev;
}

function showingNonPrinting(sink: Sink): Sink {
  return {
    write: (chunk) =>
      sink.write(
        Buffer.from(
          asBuffer(chunk)
            .toString("latin1")
            .replace(/[^\t\n -~]/g, notation),
        ),
      ),
  };
}

/** "^A" for a control character, and "M-" before the lower seven bits of a byte past ASCII. */
function notation(character: string): string {
  const byte = character.charCodeAt(0);
  const low = byte & 0x7f;
  const isControl = low < 0x20 || low === 0x7f;
  return (byte === low ? "" : "M-") + (isControl ? `^${String.fromCharCode(low ^ 0x40)}` : String.fromCharCode(low));
}
