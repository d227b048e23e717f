import fs from "node:fs";
import type { GuardRequest } from "../watchdog/start-watchdog.ts";
import type { Libc } from "./libc.ts";
import { createSpawn, systemError } from "./spawn.ts";

/** The pipe's other end belongs to the process and not to this thread, so it is in no resources. */
export function spawnGuard(libc: Libc, request: GuardRequest): number {
  const ends = new Int32Array(2);
  if (libc.pipe(ends) < 0) throw systemError(libc.errno());
  try {
    return createSpawn(libc, true)(request, [ends[0]!, 1, 2, request.record]);
  } finally {
    fs.closeSync(ends[0]!);
  }
}
