// The watchdog's sweep, on records written here, for the moments that an end-to-end test cannot hit at will.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { project } from "../../e2e/support/project.ts";
import { PIPE_SLOT } from "../src/tracking/record.ts";
import { sweep } from "../src/watchdog/sweep.ts";
import { parseStat, readProcess } from "../src/system/process-table.ts";

const FIRST_REGION = 1 << 16;

/** Sweeps a record with one slot set, and gives the signal that ends `child`: SIGTERM if it was spared. */
async function endingAfterSweep(child, slot, value, diedAt) {
  const exited = once(child, "exit");
  const record = fs.openSync(`${project()}/record`, "w+");
  fs.writeSync(record, Int32Array.of(value), 0, 4, FIRST_REGION + 4 * slot);
  sweep(record, "0000000000", diedAt);
  fs.closeSync(record);
  child.kill("SIGTERM");
  return (await exited)[1];
}

const sleeper = () => spawn("sleep", ["1000"], { detached: true, stdio: "ignore" });

(process.platform === "linux" ? describe : describe.skip)("the sweep", () => {
  test("kills a group in the record", async () => {
    const child = sleeper();
    expect(await endingAfterSweep(child, 0, child.pid, readProcess(child.pid).startTime)).toBe("SIGKILL");
  });

  test("spares a process that got a recorded number after tslit died", async () => {
    const child = sleeper();
    expect(await endingAfterSweep(child, 0, child.pid, readProcess(child.pid).startTime - 1)).toBe("SIGTERM");
  });

  test("spares a process that has the number of a group whose leader had gone", async () => {
    const child = sleeper();
    expect(await endingAfterSweep(child, 0, -child.pid)).toBe("SIGTERM");
  });

  test("kills a program that is known only by its pipe", async () => {
    const script = 'sh -c "echo \\$\\$ >&2; exec sleep 1000" | cat; kill -KILL $$';
    const child = spawn("sh", ["-c", script], { stdio: ["ignore", "ignore", "pipe"] });
    const pid = Number((await once(child.stderr, "data"))[0]);
    const other = sleeper();
    const closed = once(child, "close");
    expect(await endingAfterSweep(other, PIPE_SLOT, fs.statSync(`/proc/${pid}/fd/1`).ino)).toBe("SIGTERM");
    await closed;
  });
});

test("a process's name cannot pass for the fields after it", () => {
  const fields = `S 2 3 4 0 -1 0 ${"0 ".repeat(12)}99 0`;
  expect(parseStat(`7 (a) Z 9 9 9 (b) ${fields}`)).toEqual({
    pid: 7,
    parent: 2,
    group: 3,
    session: 4,
    hasEnded: false,
    isStopped: false,
    startTime: 99,
  });
});
