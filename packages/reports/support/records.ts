import path from "node:path";
import { RESULT_CODES } from "@tslit/core";
import fc from "fast-check";

/** A result in suite "s". `code` is a built-in code's name or a whole code. */
export function result(pathInSuite, code = "PASS", fields = {}) {
  const suiteName = fields.suiteName ?? "s";
  const name = `${suiteName} :: ${pathInSuite}`;
  return { name, suiteName, pathInSuite, code: RESULT_CODES[code] ?? code, output: "", ...fields };
}

export const record = (results, fields = {}) => ({ results, elapsedSeconds: 1.5, ...fields });

export const joined = (pieces) => [...pieces].join("");

/** Text made of these pieces and of any UTF-16 code unit, lone surrogates included. */
export function textWith(...pieces) {
  const codeUnit = fc.nat(0xffff).map((unit) => String.fromCharCode(unit));
  return fc.string({ unit: fc.oneof({ arbitrary: fc.constantFrom(...pieces), weight: 5 }, codeUnit), maxLength: 30 });
}

export const SEEDED = { seed: 22, numRuns: 500 };

/** A failure of the program "cc" at the first line of a test in the current folder. */
export function failing(pathInSuite, kind, excerpt, command = {}) {
  const file = path.resolve(pathInSuite);
  const ran = { argv: ["cc", file], cwd: ".", status: 1, ...command };
  const location = { file, line: 1, message: "it failed", kind, excerpt, command: ran };
  return result(pathInSuite, "FAIL", { sourcePath: file, location, elapsedSeconds: 1 });
}
