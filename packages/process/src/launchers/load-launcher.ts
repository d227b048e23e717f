import type { Launcher } from "./launcher.ts";

let launcher: Promise<Launcher> | undefined;

/** Loaded on first use, since a script of built-ins needs no back end. */
export function loadLauncher(): Promise<Launcher> {
  return (launcher ??= process.env.TSLIT_LAUNCHER === "execa" ? loadExeca() : loadNative().catch(loadExeca));
}

async function loadNative(): Promise<Launcher> {
  if (process.platform === "win32") return (await import("./windows/windows-launcher.ts")).createWindowsLauncher();
  if (process.platform !== "linux" && process.platform !== "darwin") throw new Error("no native launcher");
  const { createPosixLauncher } = await import("./posix/posix-launcher.ts");
  return createPosixLauncher();
}

async function loadExeca(): Promise<Launcher> {
  const { createExecaLauncher } = await import("./execa/execa-launcher.ts");
  return createExecaLauncher();
}
