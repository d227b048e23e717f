import { createExecaLauncher } from "./execa/execa-launcher.ts";
import type { Launcher } from "./launcher.ts";
import { createPosixLauncher } from "./posix/posix-launcher.ts";
import { createWindowsLauncher } from "./windows/windows-launcher.ts";

let launcher: Promise<Launcher> | undefined;

/** Loaded on first use, since a script of built-ins needs no back end. */
export function loadLauncher(): Promise<Launcher> {
  return (launcher ??=
    process.env.TSLIT_LAUNCHER === "execa" ? createExecaLauncher() : loadNative().catch(createExecaLauncher));
}

async function loadNative(): Promise<Launcher> {
  if (process.platform === "win32") return createWindowsLauncher();
  if (process.platform !== "linux" && process.platform !== "darwin") throw new Error("no native launcher");
  return createPosixLauncher();
}
