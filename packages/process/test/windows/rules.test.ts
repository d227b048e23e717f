import fs from "node:fs";
import { formatStatus } from "@tslit/base";
import { judgeLikeNot } from "../../../shell/src/builtins/not.ts";
import { splitPattern } from "../../../shell/src/interpreter/glob.ts";
import { mayBeAbort, statusOfExitCode } from "../../src/system/windows/exit-code.ts";
import { namesNullDevice, withNullFiles } from "../../src/programs/null-device.ts";

test.each([
  [0xc0000005, true, "0xc0000005"],
  [0x80000003, true, "0x80000003"],
  [0xffffffff, false, "0xffffffff"],
  [256, false, "0x100"],
  [255, false, "255"],
])("whether the exit code %d is a crash is %s, and it is shown as %s", (code, isCrash, shown) => {
  const status = statusOfExitCode(code);
  expect(formatStatus(status)).toBe(shown);
  expect(judgeLikeNot(status, false).exitCode).toBe(isCrash ? 1 : 0);
  expect(judgeLikeNot(status, true)).toEqual(
    isCrash ? { exitCode: 0, message: `error: Exception ${shown}\n` } : { exitCode: 1, message: "" },
  );
});

test("status 3 may be an abort only on Windows", () => {
  expect([mayBeAbort(3, "win32"), mayBeAbort(2, "win32"), mayBeAbort(3, "linux")]).toEqual([true, false, false]);
});

test.each([
  [String.raw`C:\suite/Inputs/*.txt`, "C:\\suite/Inputs/", ["*.txt"]],
  [String.raw`\\server\share\a*\b`, "\\\\server\\share\\", ["a*", "b"]],
  [String.raw`\\?\C:\t.*`, "\\\\?\\C:\\", ["t.*"]],
  [String.raw`[a]\?`, "", ["[a]", "?"]],
])("on Windows the glob %s starts in %s", (text, start, names) => {
  const split = splitPattern([{ text, isLiteral: false }], "win32");
  expect([split.start, split.names.map((name) => name.map(({ value }) => value).join(""))]).toEqual([start, names]);
});

test("/dev/null in an argument becomes an empty file of its own, for as long as the program runs", async () => {
  const argv = ["tool", "-o", "/dev/null", "--log=/dev/null"];
  expect([namesNullDevice(argv, "win32"), namesNullDevice(argv, "linux")]).toEqual([true, false]);
  const files = await withNullFiles(argv, async ([tool, option, output, log]) => {
    expect([tool, option, log.slice(0, 6)]).toEqual(["tool", "-o", "--log="]);
    fs.appendFileSync(output, "written");
    expect([output, log.slice(6)].map((file) => fs.readFileSync(file, "utf8"))).toEqual(["written", ""]);
    return [output, log.slice(6)];
  });
  expect(files.filter((file) => fs.existsSync(file))).toEqual([]);
});
