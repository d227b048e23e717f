import { which } from "@tslit/files";
import { DEFAULT_PATH } from "./find-program.ts";
import type { Launch } from "./supervisor.ts";

/** By `ulimit` option. As in lit, -v and -s are in KiB and -f is in bytes. */
export type ResourceLimits = Readonly<Partial<Record<LimitOption, bigint | "unlimited">>>;
export type LimitOption = (typeof LIMIT_OPTIONS)[number];
export const LIMIT_OPTIONS = ["-v", "-n", "-s", "-f"] as const;

const SHELL_BLOCK_BYTES = 512n;

/** Threads share the umask and the limits, so a shell sets them and then becomes the program. */
export function withLimits(launch: Launch, umask: number | undefined, limits: ResourceLimits): Launch {
  if (umask === undefined && Object.keys(limits).length === 0) return launch;
  const steps = umask === undefined ? [] : [`umask ${umask.toString(8)}`];
  const command = [launch.executable, ...launch.argv.slice(1)];
  for (const [option, value] of Object.entries(limits)) {
    if (option !== "-f" || value === "unlimited") {
      steps.push(`ulimit ${option} ${value}`);
      continue;
    }
    // A shell counts file sizes in blocks, so only prlimit can be exact.
    const prlimit = which("prlimit", DEFAULT_PATH);
    if (prlimit) command.unshift(prlimit, `--fsize=${value}`, "--");
    else steps.push(`ulimit -f ${(value + SHELL_BLOCK_BYTES - 1n) / SHELL_BLOCK_BYTES}`);
  }
  if (launch.env.PWD === undefined) steps.push("unset PWD");
  const script = [...steps, 'exec "$@"'].join(" && ");
  return { ...launch, executable: "/bin/sh", argv: ["sh", "-c", script, "sh", ...command] };
}
