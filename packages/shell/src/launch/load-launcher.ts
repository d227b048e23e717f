import type { Launcher } from "./launcher.ts";

let launcher: Promise<Launcher> | undefined;

/** Loaded on first use, since a script of built-ins needs neither back end. */
export function loadLauncher(): Promise<Launcher> {
  return (launcher ??= prefersPosixSpawn() ? loadPosixSpawn().catch(loadExeca) : loadExeca());
}

function prefersPosixSpawn(): boolean {
  return process.env.TSLIT_LAUNCHER !== "execa" && (process.platform === "linux" || process.platform === "darwin");
}

async function loadPosixSpawn(): Promise<Launcher> {
  const { createPosixLauncher } = await import("./posix/posix-launcher.ts");
  return createPosixLauncher();
}

async function loadExeca(): Promise<Launcher> {
  const { createExecaLauncher } = await import("./execa/execa-launcher.ts");
  return createExecaLauncher();
}
