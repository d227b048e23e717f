import { which } from "@tslit/base";
import { DEFAULT_PATH } from "./find-program.ts";
import { assertIsProgram } from "./program-format.ts";
import { LaunchError, type Launch } from "./launch.ts";
import { throughShell } from "./through-shell.ts";

/** By `ulimit` option. As in lit, -v and -s are in KiB and -f is in bytes. */
export type ResourceLimits = Readonly<Partial<Record<LimitOption, bigint | "unlimited">>>;
export type LimitOption = (typeof LIMIT_OPTIONS)[number];
export const LIMIT_OPTIONS = ["-v", "-n", "-s", "-f"] as const;

/** Threads share the umask and the limits, so a shell sets them and then becomes the program. */
export function withLimits(launch: Launch, umask: number | undefined, limits: ResourceLimits): Launch {
  if (umask === undefined && Object.keys(limits).length === 0) return launch;
  try {
    assertIsProgram(launch.executable, launch.cwd);
  } catch (cause) {
    throw new LaunchError("", { cause });
  }
  const steps = umask === undefined ? [] : [`umask ${umask.toString(8)}`];
  const argv = [launch.executable, ...launch.argv.slice(1)];
  for (const [option, value] of Object.entries(limits)) {
    if (option !== "-f" || value === "unlimited") {
      steps.push(`ulimit ${option} ${value}`);
      continue;
    }
    // A shell counts file sizes in blocks, so only prlimit can be exact.
    const prlimit = which("prlimit", DEFAULT_PATH);
    if (prlimit) argv.unshift(prlimit, `--fsize=${value}`, "--");
    else steps.push(fileSizeCommand(value));
  }
  return throughShell({ ...launch, executable: argv[0]!, argv }, steps);
}

/** POSIX's blocks have 512 bytes. Those of bash before version 4, which is /bin/sh on macOS, have 1024. */
export function fileSizeCommand(bytes: bigint): string {
  const inBlocks = (size: bigint): string => `ulimit -f ${(bytes + size - 1n) / size}`;
  return `case $BASH_VERSION in [23].*) ${inBlocks(1024n)};; *) ${inBlocks(512n)};; esac`;
}
