import type { Launch } from "@tslit/process";

/** What bin/stand-in.ts leaves in its folder. The launch comes last, as JSON. */
export const STAND_IN_FILES = { input: "input", launch: "launch.json" } as const;

export interface CaughtLaunch extends Pick<Launch, "argv" | "cwd" | "env"> {
  readonly umask: number;
  readonly isInputCut: boolean;
}
