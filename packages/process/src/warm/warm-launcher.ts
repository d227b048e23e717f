import fs from "node:fs";
import path from "node:path";
import { resources } from "../worker/worker-resources.ts";
import type { Child, Launcher, LaunchRequest } from "../launchers/launcher.ts";
import { loadLauncher } from "../launchers/load-launcher.ts";
import { PosixLauncher } from "../launchers/posix/posix-launcher.ts";
import { hasTerminal, type Spawn } from "../launchers/posix/spawn.ts";
import { coldReasonForLaunch } from "./cold-reasons.ts";
import { knownProgram, rememberAsFrequent, type KnownProgram } from "./known-programs.ts";
import { AUTO, type WarmLaunch, type WarmPlan } from "./plan.ts";
import { ANSWERS, loadServers, REPORT_BYTES, type Servers } from "./servers.ts";
import { admitServer, COUNTS_ARGUMENTS, dropServer, serverKey, startServer, variablesOf } from "./start-server.ts";
import { namesWrittenBy } from "./written-programs.ts";

/** A program that reaches main sooner than this gains too little for `auto`. */
const LEAST_START_MS = 3.5;
/** `auto` tries a server for a program that this thread has launched this often. */
const AUTO_LAUNCHES = 2;
/** It remembers one that has been launched this often, and from then on tries a server at the first launch. */
const FREQUENT_LAUNCHES = 4;
/** In a run of fewer tests even a frequent program may well be launched only once. */
const LEAST_TESTS_TO_EXPECT_MORE = 10;

const LEFT_TO_OTHER_THREAD = Symbol("another thread has seen this start to its end");

/** No server took the launch, so nothing has run. */
class Unserved {
  constructor(
    readonly answer: number,
    readonly reason: string,
  ) {}
}

let loading: Promise<Servers> | undefined;
const startsSession = hasTerminal();
const reasonBuffer = Buffer.alloc(REPORT_BYTES);

/** The launcher for one task. */
export async function loadWarmLauncher(plan: WarmPlan): Promise<WarmLauncher | undefined> {
  const cold = await loadLauncher();
  if (!(cold instanceof PosixLauncher)) return undefined;
  return new WarmLauncher(cold, await (loading ??= resources.loadAddon(() => loadServers(plan.native))), plan);
}

/**
 * Has a server fork the program where it can. The fork is a child of tslit like any other, so all that follows its
 * start is the cold launcher's work.
 */
export class WarmLauncher implements Launcher {
  readonly launches: WarmLaunch[] = [];

  constructor(
    private readonly cold: PosixLauncher,
    private readonly servers: Servers,
    private readonly plan: WarmPlan,
  ) {}

  async launch(request: LaunchRequest): Promise<Child | undefined> {
    const known = knownProgram(this.plan, request.executable);
    for (const name of namesWrittenBy(request, known.isScript)) this.servers.release(this.plan.run, name);
    const program = path.basename(request.executable);
    const isNamed = this.plan.names.some((name) => name === program || name === request.executable);
    if (!isNamed && !this.plan.names.includes(AUTO)) return this.cold.launch(request);

    known.launches++;
    let reason =
      known.refusal ?? this.plan.coldBecause ?? (isNamed ? undefined : known.objection) ?? coldReasonForLaunch(request);
    for (let hasStarted = false; reason === undefined;) {
      try {
        const child = await this.cold.launch(request, this.fork);
        if (child) this.launches.push({ program });
        if (!known.isFrequent && known.launches >= FREQUENT_LAUNCHES) rememberAsFrequent(this.plan, request.executable);
        return child;
      } catch (error) {
        if (!(error instanceof Unserved)) throw error;
        if (hasStarted || error.answer === ANSWERS.declined) reason = error.reason || "its server had ended";
        else {
          const answer = await this.addServer(request, known, isNamed);
          // The other thread may have been refused, for a reason that this one can learn only by a start of its own.
          if (answer === LEFT_TO_OTHER_THREAD) continue;
          [reason, hasStarted] = [answer === "" ? error.reason : answer, true];
        }
      }
    }
    this.launches.push({ program, reason });
    return this.cold.launch(request);
  }

  readonly readPipe: Launcher["readPipe"] = (descriptor) => this.cold.readPipe(descriptor);
  readonly writePipe: Launcher["writePipe"] = (descriptor) => this.cold.writePipe(descriptor);
  readonly hasMembers: Launcher["hasMembers"] = (group) => this.cold.hasMembers(group);
  readonly reap: Launcher["reap"] = (pids) => this.cold.reap(pids);

  private readonly fork: Spawn = (request, standardDescriptors) => {
    const text = Buffer.from([...request.argv.slice(1), ...variablesOf(request), ""].join("\0"));
    const answer = this.servers.launch(
      this.plan.run,
      serverKey(request, knownProgram(this.plan, request.executable).countsArguments),
      request.argv.length,
      text,
      text.length,
      request.cwd,
      Int32Array.from(standardDescriptors),
      startsSession,
      reasonBuffer,
    );
    if (answer > 0) return answer;
    throw new Unserved(answer, reasonBuffer.toString("utf8", 0, reasonBuffer.indexOf(0)));
  };

  /** Gives the reason if there is no new server to ask: an empty one if that of the old servers stands. */
  private async addServer(
    request: LaunchRequest,
    known: KnownProgram,
    isNamed: boolean,
  ): Promise<string | undefined | typeof LEFT_TO_OTHER_THREAD> {
    const { servers, plan } = this;
    const isExpectedAgain =
      known.launches >= AUTO_LAUNCHES || (known.isFrequent && plan.testCount >= LEAST_TESTS_TO_EXPECT_MORE);
    if (!isNamed && !isExpectedAgain) return "it had not yet been launched often";
    // Such a program is a test's own: it is seldom launched again, and may well be written over.
    if (!isNamed && changedSince(request.executable, plan.startedAtMs))
      return (known.objection = "it was made during the run");

    const untilMs = performance.now() + plan.patienceMs;
    const mayWait = (): boolean => !resources.isStopping && performance.now() < untilMs;
    let start = await startServer(servers, plan, request, known.countsArguments, mayWait);
    if (start.kind === "refused" && start.reason === COUNTS_ARGUMENTS)
      start = await startServer(servers, plan, request, (known.countsArguments = true), mayWait);
    if (start.kind === "settled") return LEFT_TO_OTHER_THREAD;
    if (start.kind === "put-off") return start.reason;
    if (start.kind === "refused") return (known.refusal = start.reason);
    if (!isNamed && start.startMs < LEAST_START_MS) {
      dropServer(servers, start.group);
      return (known.objection = "it starts quickly anyway");
    }
    return admitServer(servers, plan, start) ? undefined : (known.refusal = "its server needs too much memory");
  }
}

function changedSince(file: string, timeMs: number): boolean {
  return (fs.statSync(file, { throwIfNoEntry: false })?.ctimeMs ?? 0) > timeMs;
}
