// The code for macOS and musl, as far as it can run on any system.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { project } from "../../e2e/support/project.ts";
import { readAll } from "../src/io/read-all.ts";
import { fileSizeCommand } from "../src/programs/limits.ts";
import { loadLauncher } from "../src/launchers/load-launcher.ts";
import { readNamedPipe, writeNamedPipe } from "../src/redirects/named-pipes.ts";
import { loadLibc } from "../src/launchers/posix/libc.ts";
import { createSpawn } from "../src/launchers/posix/spawn.ts";
import { listWithPs } from "../src/system/process-table.ts";
import { throughShell } from "../src/programs/through-shell.ts";

function namedPipe() {
  const file = `${project()}/pipe`;
  execFileSync("mkfifo", [file]);
  return file;
}

test.each(["printf text", ":"])("a named pipe is read to its end without poll, from %j", async (command) => {
  const file = namedPipe();
  const source = await readNamedPipe(file, await loadLauncher());
  spawn("sh", ["-c", `${command} > "$0"`, file]);
  expect(String(await readAll(source))).toBe(command === ":" ? "" : "text");
  source.close();
});

test("a write to a full named pipe ends without poll when its reader leaves", async () => {
  const file = namedPipe();
  const reader = fs.openSync(file, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
  const writer = fs.openSync(file, fs.constants.O_WRONLY | fs.constants.O_NONBLOCK);
  const sink = writeNamedPipe(writer, () => fs.closeSync(writer));
  const writing = sink.write(Buffer.alloc(4 << 20));
  fs.closeSync(reader);
  expect(await writing).toBe(false);
  sink.close();
});

test.each([
  ["3.2.57(1)-release", "3"],
  ["5.2.15(1)-release", "5"],
  ["", "5"],
])("a file size is counted in the blocks of a shell whose BASH_VERSION is %j", (version, blocks) => {
  const script = `BASH_VERSION='${version}'; ${fileSizeCommand(2049n)}; ulimit -f`;
  expect(execFileSync("/bin/sh", ["-c", script], { encoding: "utf8" })).toBe(`${blocks}\n`);
});

test("a program gets its DYLD_ variables from a shell that has lost them", () => {
  const launch = { executable: "/usr/bin/env", argv: ["env"], cwd: "/", env: { DYLD_LIBRARY_PATH: "/a b:/it's" } };
  const { executable, argv } = throughShell(launch, []);
  const { stdout } = spawnSync(executable, argv.slice(1), { env: {}, encoding: "utf8" });
  expect(stdout).toContain("DYLD_LIBRARY_PATH=/a b:/it's\n");
});

(fs.existsSync("/bin/ps") ? test : test.skip)("ps gives the processes where there is no /proc", async () => {
  const child = spawn("sleep", ["1000"], { detached: true });
  const found = listWithPs().find(({ pid }) => pid === child.pid);
  child.kill();
  await once(child, "exit");
  expect(found).toMatchObject({ parent: process.pid, group: child.pid, hasEnded: false });
  expect(found.startTime).toBeGreaterThan(0);
});

(process.platform === "linux" ? test : test.skip)("no descriptor leaks without addclosefrom_np", async () => {
  const libc = await loadLibc();
  const { default: koffi } = await import("koffi");
  const inherited = koffi.load(null).func("dup", "int", ["int"])(2);
  const probe = { executable: "/bin/sh", argv: ["sh", "-c", `test ! -e /dev/fd/${inherited}`], cwd: "/", env: {} };
  const status = new Int32Array([-1]);
  libc.wait4(createSpawn({ ...libc, addCloseFrom: undefined })(probe, [0, 1, 2]), status, 0, new BigInt64Array(18));
  fs.closeSync(inherited);
  expect(status[0]).toBe(0);
});
