import type { Child, Exit } from "../launchers/launcher.ts";
import { readProcFile } from "../system/process-table.ts";

const SAMPLE_MS = 10;

/** Adds up what the programs of one task use. */
export class UsageMeter {
  private readonly startMs = performance.now();
  private cpuSeconds: number | undefined = 0;
  private peakMemoryBytes = 0;

  /**
   * Linux starts a child's peak size at its parent's, so the figure that comes with the exit is the child's own only
   * when it is above tslit's. For a smaller program there are only samples taken while it runs.
   */
  async measure({ pid, exit }: Child): Promise<Exit> {
    const isLinux = process.platform === "linux";
    const sampler = isLinux ? setInterval(() => this.sample(String(pid)), SAMPLE_MS) : undefined;
    const result = await exit.finally(() => clearInterval(sampler));
    const { cpuSeconds, maxResidentBytes = 0 } = result;
    this.cpuSeconds = cpuSeconds === undefined ? undefined : (this.cpuSeconds ?? 0) + cpuSeconds;
    if (!isLinux || maxResidentBytes > process.resourceUsage().maxRSS * 1024) this.notePeak(maxResidentBytes);
    return result;
  }

  read(): Usage {
    const wallSeconds = (performance.now() - this.startMs) / 1000;
    return { wallSeconds, cpuSeconds: this.cpuSeconds, peakMemoryBytes: this.peakMemoryBytes || undefined };
  }

  private sample(pid: string): void {
    this.notePeak(1024 * Number(/^VmHWM:\s*(\d+)/m.exec(readProcFile(`${pid}/status`))?.[1] ?? 0));
    for (const child of readProcFile(`${pid}/task/${pid}/children`).match(/\d+/g) ?? []) this.sample(child);
  }

  private notePeak(bytes: number): void {
    this.peakMemoryBytes = Math.max(this.peakMemoryBytes, bytes);
  }
}

export interface Usage {
  readonly wallSeconds: number;
  /** Of the launched programs. Undefined where the launcher cannot measure it. */
  readonly cpuSeconds?: number;
  /** The largest resident size of any launched program. Undefined where the launcher cannot measure it. */
  readonly peakMemoryBytes?: number;
}
