// `stand-in.cjs FOLDER PROGRAM ARGUMENTS…` runs in the place of a program that is to be debugged. Whichever shell has
// started it, it has that program's arguments, folder, environment and input. It leaves them in FOLDER and waits to be
// ended, so that the test's files and background jobs stay as they are.
import fs from "node:fs";
import path from "node:path";
import { STAND_IN_FILES, type CaughtLaunch } from "../debug/stand-in-files.ts";

/** Of a pipe, which may never end. */
const MAX_INPUT_BYTES = 256 << 20;
const HOUR_MS = 3_600_000;

void main(process.argv[2]!, process.argv.slice(3));

async function main(folder: string, argv: readonly string[]): Promise<void> {
  const umask = process.umask(0o077);
  const input = fs.openSync(path.join(folder, STAND_IN_FILES.input), "w");
  let room = fs.fstatSync(0).isFile() ? Infinity : MAX_INPUT_BYTES;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    fs.writeFileSync(input, chunk);
    if ((room -= chunk.length) < 0) break;
  }
  fs.closeSync(input);
  const env = process.env as CaughtLaunch["env"];
  const launch: CaughtLaunch = { argv, cwd: process.cwd(), env, umask, isInputCut: room < 0 };
  const file = path.join(folder, STAND_IN_FILES.launch);
  fs.writeFileSync(`${file}.draft`, JSON.stringify(launch));
  fs.renameSync(`${file}.draft`, file);
  setInterval(() => {}, HOUR_MS);
}
