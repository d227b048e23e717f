import type { Command, CommandContext } from "@tslit/core";
import { describeError } from "@tslit/base";
import type { CommandCall, CommandEnding, OutputPiece } from "@tslit/shell";
import { describeThrown, LINGER_MS, type CommandModule } from "./command-module.ts";
import type { Output } from "./output.ts";
import type { CurrentCall } from "./process-stand-in.ts";

const BROKEN_PIPE = -13;
const LINGER_CHECK_MS = 1;

// A tool's own tests may replace the globals with fakes.
const { setImmediate, setTimeout } = globalThis;

/** Thrown through the command to end it, once its ending is settled. */
class Unwinding extends Error {}

/** One call of a command on its thread. The first thing that ends it decides how it ended. */
export class Call implements CurrentCall {
  readonly context: CommandContext;
  readonly notes: string[] = [];
  isReading = false;
  private ending: CommandEnding | undefined;
  private wake = (): void => {};
  /** What the module prints as it loads would reach just one test of each worker, so it reaches none. */
  private loadOutput: string | undefined;
  private ownResources = 0;
  private lingering: Promise<void> | undefined;

  constructor(
    private readonly request: CommandCall,
    private readonly module: CommandModule,
    private readonly output: Output,
    private readonly read: () => Promise<Uint8Array | undefined>,
  ) {
    const writer = (stream: OutputPiece["stream"]): CommandContext["stdout"] => ({
      write: (data) => this.write(stream, data),
    });
    const { args, env, cwd } = request;
    // With no `return`, a loop that breaks leaves the rest for the next one.
    const stdin = { [Symbol.asyncIterator]: () => ({ next: () => this.nextChunk() }) };
    this.context = { args: [...args], stdin, stdout: writer("stdout"), stderr: writer("stderr"), env, cwd };
  }

  /** `isClean` says that nothing which the call started is still running. */
  async run(load: () => Command | Promise<Command>): Promise<{ ending: CommandEnding; isClean: boolean }> {
    process.env = this.context.env;
    process.exitCode = undefined;
    await new Promise<void>((wake) => {
      this.wake = wake;
      this.perform(load).catch((error: unknown) => this.fail(error));
    });
    // A rejection that nobody handles, or code that caught the unwinding, belongs to this call too.
    await nextTurn();
    await this.lingering;
    return { ending: this.ending!, isClean: this.loadOutput === undefined && !this.hasWorkLeft() };
  }

  exit(status: number): never {
    const isStatus = Number.isInteger(status) && status > 0 && status <= 255;
    const reason = `process.exit(${status}) counts as a failure; a command in process must return its exit status instead`;
    if (this.loadOutput !== undefined) this.fail(new Error(`it called process.exit(${status})`));
    else if (isStatus) this.end({ kind: "status", status });
    else this.failWith(`${this.request.name}: ${reason}\n`, reason);
    throw new Unwinding("process.exit");
  }

  fail(error: unknown): void {
    if (this.loadOutput === undefined) return this.failWith(describeThrown(error));
    const reason = describeError(error);
    const place = /^(?:\/|[A-Za-z]:\\)/.test(reason) ? "" : `${this.module.file}: `;
    const printed = this.loadOutput === "" ? "" : `\n${this.loadOutput}`;
    this.end({
      kind: "misuse",
      message: `cannot load the command '${this.request.name}': ${place}${reason}${printed}`,
    });
  }

  /** Nothing is left that could make the command go on. */
  stall(): void {
    this.end({ kind: "misuse", message: `${this.module.file}: the command waits for a promise that can never settle` });
  }

  private async perform(load: () => Command | Promise<Command>): Promise<void> {
    this.loadOutput = "";
    const command = await load();
    if (this.ending) return;
    if (this.loadOutput !== "")
      this.notes.push(`${this.module.file} printed as it loaded: ${this.loadOutput.trimEnd()}`);
    this.loadOutput = undefined;
    this.ownResources = process.getActiveResourcesInfo().filter((type) => !type.includes("Req")).length;
    this.module.setArguments(this.request.args);
    const result = await command(this.context);
    await (this.lingering = this.linger());
    this.end(this.module.endingOf(result));
  }

  /** A program would not exit until its timers and requests were done. Waiting for input does not count as time. */
  private async linger(): Promise<void> {
    await nextTurn();
    for (let waitedMs = 0; !this.ending && this.hasWorkLeft();) {
      if (waitedMs >= LINGER_MS) {
        this.notes.push(`'${this.request.name}' returned with a timer or other work running; tslit ended that work`);
        return;
      }
      const startMs = performance.now();
      await new Promise((resolve) => setTimeout(resolve, LINGER_CHECK_MS));
      await nextTurn();
      waitedMs = this.isReading ? 0 : waitedMs + performance.now() - startMs;
    }
  }

  private hasWorkLeft(): boolean {
    return this.isReading || process.getActiveResourcesInfo().length > this.ownResources;
  }

  private async nextChunk(): Promise<IteratorResult<Uint8Array>> {
    if (this.ending || !this.request.hasInput) return { done: true, value: undefined };
    this.output.flush();
    this.isReading = true;
    const chunk = await this.read();
    this.isReading = false;
    return chunk ? { done: false, value: Buffer.from(chunk.buffer) } : { done: true, value: undefined };
  }

  private write(stream: OutputPiece["stream"], data: string | Uint8Array): void {
    if (this.loadOutput !== undefined) this.loadOutput += String(Buffer.from(data));
    else if (this.ending === undefined && !this.output.write(stream, data)) {
      this.end({ kind: "status", status: BROKEN_PIPE });
    }
    if (this.ending?.kind === "status" && this.ending.status === BROKEN_PIPE) throw new Unwinding("broken pipe");
  }

  private failWith(message: string, reason?: string): void {
    if (this.ending === undefined) this.output.write("stderr", message);
    this.end({ kind: "status", status: 1, reason });
  }

  private end(ending: CommandEnding): void {
    this.ending ??= ending;
    this.wake();
  }
}

function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}
