import { asBuffer } from "@tslit/base";
import { BuiltinFailure, type Prepare } from "./builtin.ts";

const NEWLINE = 0x0a;

export const count: Prepare =
  (args) =>
  async ({ name, stdin }) => {
    if (args.length !== 1) throw new BuiltinFailure(`usage: ${name} <expected line count>\n`, 2);
    // As in LLVM, text that does not even start like a number is zero.
    const [, digits = "0", rest = ""] = /^\s*([-+]?\d+)(.*)$/s.exec(args[0]!) ?? [];
    if (rest !== "") throw new BuiltinFailure(`${name}: invalid count argument '${args[0]}'\n`, 2);
    const expected = BigInt.asUintN(64, BigInt(digits));
    let lines = 0;
    for (let chunk = await stdin.read(); chunk !== undefined; chunk = await stdin.read()) lines += countNewlines(chunk);
    if (BigInt(lines) !== expected) throw new BuiltinFailure(`Expected ${expected} lines, got ${lines}.\n`);
    return 0;
  };

function countNewlines(bytes: Uint8Array): number {
  let lines = 0;
  for (let index = asBuffer(bytes).indexOf(NEWLINE); index >= 0 && index < bytes.length; index++) {
    if (bytes[index] === NEWLINE) lines++;
  }
  return lines;
}
