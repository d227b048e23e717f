import fs from "node:fs";
import path from "node:path";
import { resources } from "../worker/worker-resources.ts";
import type { Child, Launcher, LaunchRequest } from "../launchers/launcher.ts";
import { loadLauncher } from "../launchers/load-launcher.ts";
import { PosixLauncher } from "../launchers/posix/posix-launcher.ts";
import { hasTerminal, type Spawn } from "../launchers/posix/spawn.ts";
import { coldReasonForLaunch } from "./cold-reasons.ts";
import { AUTO, type WarmLaunch, type WarmPlan } from "./plan.ts";
import { ANSWERS, loadServers, REPORT_BYTES, type Servers } from "./servers.ts";
import { admitServer, dropServer, serverKey, startServer, variablesOf } from "./start-server.ts";

/** A program that reaches main sooner than this gains too little for `auto`. */
const LEAST_START_MS = 3.5;
/** `auto` tries a server for a program that this thread has launched this often. */
const AUTO_LAUNCHES = 2;
/** A run can make any number of programs. */
const MAX_REMEMBERED = 4096;

/** What this thread has learnt of a program in this run. */
interface Acquaintance {
  launches: number;
  refusal?: string;
  /** Why `auto` leaves it cold. */
  objection?: string;
}

/** No server took the launch, so nothing has run. */
class Unserved {
  constructor(
    readonly answer: number,
    readonly reason: string,
  ) {}
}

let loading: Promise<Servers> | undefined;
let known = { run: 0, programs: new Map<string, Acquaintance>() };
const startsSession = hasTerminal();
const reasonBuffer = Buffer.alloc(REPORT_BYTES);

/** The launcher for one job. */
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
    const program = path.basename(request.executable);
    const isNamed = this.plan.names.some((name) => name === program || name === request.executable);
    if (!isNamed && !this.plan.names.includes(AUTO)) return this.cold.launch(request);

    const acquaintance = acquaintanceOf(this.plan.run, request.executable);
    acquaintance.launches++;
    let reason =
      acquaintance.refusal ??
      this.plan.coldBecause ??
      (isNamed ? undefined : acquaintance.objection) ??
      coldReasonForLaunch(request);
    for (let hasStarted = false; reason === undefined; hasStarted = true) {
      try {
        const child = await this.cold.launch(request, this.fork);
        if (child) this.launches.push({ program });
        return child;
      } catch (error) {
        if (!(error instanceof Unserved)) throw error;
        if (hasStarted || error.answer === ANSWERS.declined) reason = error.reason || "its server had ended";
        else reason = await this.addServer(request, acquaintance, isNamed);
        if (reason === "") reason = error.reason;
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
      serverKey(request),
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
    acquaintance: Acquaintance,
    isNamed: boolean,
  ): Promise<string | undefined> {
    const { servers, plan } = this;
    if (!isNamed && acquaintance.launches < AUTO_LAUNCHES) return "it had not yet been launched often";
    // Such a program is a test's own: it is seldom launched again, and may well be written over.
    if (!isNamed && changedSince(request.executable, plan.startedAtMs))
      return (acquaintance.objection = "it was made during the run");

    const untilMs = performance.now() + plan.patienceMs;
    const start = await startServer(servers, plan, request, () => !resources.isStopping && performance.now() < untilMs);
    if (start.kind === "settled") return undefined;
    if (start.kind === "put-off") return start.reason;
    if (start.kind === "refused") return (acquaintance.refusal = start.reason);
    if (!isNamed && start.startMs < LEAST_START_MS) {
      dropServer(servers, start.group);
      return (acquaintance.objection = "it starts quickly anyway");
    }
    return admitServer(servers, plan, start) ? undefined : (acquaintance.refusal = "its server needs too much memory");
  }
}

function acquaintanceOf(run: number, executable: string): Acquaintance {
  if (known.run !== run || known.programs.size > MAX_REMEMBERED) known = { run, programs: new Map() };
  let acquaintance = known.programs.get(executable);
  if (!acquaintance) known.programs.set(executable, (acquaintance = { launches: 0 }));
  return acquaintance;
}

function changedSince(file: string, timeMs: number): boolean {
  return (fs.statSync(file, { throwIfNoEntry: false })?.ctimeMs ?? 0) > timeMs;
}
