import fs from "node:fs";
import { EMPTY_SOURCE, loadLauncher } from "@tslit/process";
import type { Child, Launch, Sink, Source, StandardStreams, Supervisor } from "@tslit/process";
import type { Script } from "../script.ts";
import { COMMAND_PROGRAM, moduleOf, programOf } from "./as-programs.ts";
import { CommandHost } from "./command-host.ts";
import type { CommandCall } from "./messages.ts";

/** A host gets its input whole. Input that is longer or slower than this may never end, so it goes to the program. */
const MAX_INPUT_BYTES = 16 << 20;
const MAX_INPUT_WAIT_MS = 3000;
/** For one module. There are several if it reads the folder or a variable as it loads. */
const MAX_IDLE_HOSTS = 3;
/** After this many in a row, the user hears that a command gains nothing. */
const NOTEWORTHY_STARTS = 8;

/** The one that was used last comes first. */
let idleHosts: CommandHost[] = [];
/** By module, how many calls in a row have needed a new host. */
const startsInRow = new Map<string, number>();

/** Turns the launch of a command's program into a call of a host, where that will behave the same. */
export async function callInProcess(
  launch: Launch,
  streams: StandardStreams,
  script: Script,
  notes: string[],
): Promise<[Parameters<Supervisor["run"]>[0], StandardStreams]> {
  const [name = "", ...args] = launch.argv;
  const file = moduleOf(name, script);
  if (file === undefined || launch.executable !== programOf(name, script)) return [launch, streams];
  const { cwd, env } = launch;
  // Without its starter, which on Windows is a batch file and cannot pass on every argument.
  const program = { ...launch, executable: process.execPath, argv: [process.execPath, COMMAND_PROGRAM, file, ...args] };
  // Windows cannot replace a process's standard streams. Usage and coverage are known only when a process exits.
  const needsProgram = process.platform === "win32" || launch.terminal || script.record?.usage;
  if (needsProgram || env.NODE_V8_COVERAGE || !fs.existsSync(cwd)) return [program, streams];
  if ([streams.stdin, streams.stdout, streams.stderr].some(isSpecialFile)) return [program, streams];
  const input = await readAhead(streams.stdin);
  if (!Buffer.isBuffer(input)) return [program, { ...streams, stdin: input }];

  const call = { args, env, cwd, input, mergesStderr: streams.stderr === streams.stdout };
  const { generation } = script.inProcess!;
  const system = await loadLauncher();
  let isOver = false;
  const launcher = {
    launch: () => callHost(file, generation, call, notes, () => (isOver = true)),
    hasMembers: (group: number) => !isOver && system.hasMembers(group),
  };
  const withoutDescriptor = (sink: Sink): Sink => ({ write: (chunk) => sink.write(chunk) });
  const outputs = { stdout: withoutDescriptor(streams.stdout), stderr: withoutDescriptor(streams.stderr) };
  return [Object.assign({ launcher }, launch), { stdin: EMPTY_SOURCE, ...outputs }];
}

async function callHost(
  file: string,
  generation: number,
  call: CommandCall,
  notes: string[],
  onEnd: () => void,
): Promise<Child | undefined> {
  const ofModule = idleHosts.filter((host) => host.file === file && host.generation === generation);
  const outdated = idleHosts.filter((host) => host.generation < generation);
  const ready = ofModule.find((host) => host.canServe(call));
  for (const host of [...outdated, ...(ready ? [] : ofModule.slice(MAX_IDLE_HOSTS - 1))]) host.end();
  idleHosts = idleHosts.filter((host) => host.isIdle && host !== ready);
  startsInRow.set(file, ready ? 0 : (startsInRow.get(file) ?? 0) + 1);
  if (startsInRow.get(file) === NOTEWORTHY_STARTS) {
    const advice = 'it may call process.exit; "Keep it fast" in docs/commands-in-process.md lists the causes';
    notes.push(`${file} is loaded again for each call, which saves no time: ${advice}`);
  }
  const onIdle = (host: CommandHost): void => {
    idleHosts.unshift(host);
    onEnd();
  };
  return (await ready?.call(call, onIdle)) ?? (await CommandHost.start(file, generation, call))?.call(call, onIdle);
}

/** Such as /dev/full, whose errors must reach the command itself. */
function isSpecialFile({ descriptor }: Source | Sink): boolean {
  const stats = descriptor === undefined ? undefined : fs.fstatSync(descriptor);
  return stats !== undefined && !stats.isFile() && stats.rdev !== fs.statSync("/dev/null").rdev;
}

/** All of the input or, past the limits, a source that gives it from its start. */
async function readAhead(source: Source): Promise<Buffer | Source> {
  const chunks: Buffer[] = [];
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<"late">((resolve) => (timer = setTimeout(resolve, MAX_INPUT_WAIT_MS, "late")));
  let reading: ReturnType<Source["read"]> | undefined;
  try {
    for (let length = 0; length <= MAX_INPUT_BYTES; reading = undefined) {
      const chunk = await Promise.race([(reading = source.read()), late]);
      if (chunk === undefined) return Buffer.concat(chunks);
      if (chunk === "late") break;
      chunks.push(Buffer.from(chunk));
      length += chunk.length;
    }
  } finally {
    clearTimeout(timer);
  }
  const pending = [...chunks, ...(reading ? [reading] : [])];
  return { read: async () => pending.shift() ?? source.read(), close: () => source.close() };
}
