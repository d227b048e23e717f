import { listProcesses, readProcFile } from "@tslit/process";
import { onCall } from "./load-effects.ts";

type Timer = NodeJS.Timeout & { readonly _destroyed: boolean };

/** Tells whether a host can go on to another call. If not it exits, which does all that a program's exit does. */
export class Reuse {
  private readonly ownExitListeners = countExitListeners();
  /** The system's newest process when the call began. No older one need be looked at. */
  private callStart = { pid: process.pid, atMs: 0 };
  /** The timers that a program would not wait for. */
  private readonly unreferenced = new Set<Timer>();
  private loaded: { readonly timers: Timer[]; readonly listeners: unknown[]; readonly reads: boolean } | undefined;

  constructor() {
    const timer = setTimeout(() => {});
    clearTimeout(timer);
    onCall(Object.getPrototypeOf(timer) as Timer, "unref", (self) => this.unreferenced.add(self));
  }

  endLoad(): void {
    const reads = process.stdin.eventNames().length > 0;
    this.loaded = { timers: [...this.unreferenced], listeners: processListeners(), reads };
  }

  beginCall(): void {
    this.callStart = { pid: Number(readProcFile("loadavg").split(" ")[4] ?? process.pid), atMs: performance.now() };
    // In a program, the timers that the module set as it loaded would start now.
    for (const timer of this.loaded?.timers ?? []) if (!timer._destroyed) timer.refresh();
  }

  isPossible(): boolean {
    const { timers, listeners, reads } = this.loaded!;
    const hasTimer = [...this.unreferenced].some((timer) => !timer._destroyed && !timers.includes(timer));
    this.unreferenced.clear();
    const now = processListeners();
    const hasSameListeners = now.length === listeners.length && now.every((listener) => listeners.includes(listener));
    const handlesExit = countExitListeners() > this.ownExitListeners;
    return !handlesExit && hasSameListeners && !hasTimer && !reads && !this.hasProcessLeft();
  }

  /** It may yet write to this call's output. Looking takes time, so Node is first asked if it can start one. */
  private hasProcessLeft(): boolean {
    const { moduleLoadList } = process as { moduleLoadList?: string[] };
    if (moduleLoadList?.includes("NativeModule child_process") === false) return false;
    const left = listProcesses(this.callStart).filter(
      ({ pid, parent, group, hasEnded }) => pid !== process.pid && !hasEnded && [parent, group].includes(process.pid),
    );
    // Elsewhere the list comes from `ps`, which is in it.
    return left.length > (process.platform === "linux" ? 0 : 1);
  }
}

function countExitListeners(): number {
  return process.listenerCount("exit") + process.listenerCount("beforeExit");
}

function processListeners(): unknown[] {
  return process.eventNames().flatMap((name) => process.rawListeners(name));
}
