import fs from "node:fs";
import { errorCode } from "@tslit/base";
import type { ClosableSink } from "../../io/streams.ts";
import { READABLE, type Poller } from "../posix/poller.ts";
import type { Moment } from "../../system/process-table.ts";
import type { PseudoTerminal } from "./pseudo-terminal.ts";
import { seemsToWaitForInput } from "./waiting.ts";

const ENTER = "\r";
/** Ctrl-D hands over the line so far, so on an empty line it is the end of the input. */
const CTRL_D = "\x04";
/** A terminal drops what is past 4095 bytes of a line. */
const MAX_LINE_BYTES = 4000;
const MAX_PAUSE_MS = 20;
/** Threads are looked at one by one, so a single look can miss one waking another. */
const LOOKS = 2;

/**
 * Types a command's input as a person would: a line at a time, once the program waits for it. Input that came sooner
 * would be echoed before its prompt, and a password prompt would throw it away. Its text has one character per byte.
 */
export class Typist implements ClosableSink {
  private readonly prompts: string[];
  private unfinishedLine = "";
  /** The output since the last prompt that was found. */
  private screen = "";
  private isClosed = false;
  private isStopped = false;

  constructor(
    private readonly terminal: PseudoTerminal,
    private readonly poller: Poller,
    private readonly leader: Moment,
    prompts: readonly string[],
  ) {
    this.prompts = prompts.map((prompt) => Buffer.from(prompt).toString("latin1"));
  }

  see(output: Uint8Array): void {
    if (this.prompts.length > 0) this.screen += Buffer.from(output).toString("latin1");
  }

  async write(chunk: Uint8Array): Promise<boolean> {
    const lines = (this.unfinishedLine + Buffer.from(chunk).toString("latin1")).split(/\r?\n/);
    this.unfinishedLine = lines.pop()!;
    for (const line of lines) if (!(await this.type(line + ENTER))) return false;
    // Input with no line ends must not pile up.
    if (this.unfinishedLine.length > MAX_LINE_BYTES) return this.type(this.takeUnfinishedLine());
    return !this.isStopped;
  }

  close(): void {
    if (!this.isClosed) void this.typeEnd();
    this.isClosed = true;
  }

  /** Must come before either end of the terminal is closed. */
  stop(): void {
    this.isStopped = true;
  }

  /** Every reader of lines gets the end, as from a pipe. To a program that takes each key it is one key, typed once. */
  private async typeEnd(): Promise<void> {
    if (this.unfinishedLine !== "") await this.type(this.takeUnfinishedLine());
    for (let gaveKey = false; await this.waitForReader();) {
      const gathersLines = this.terminal.gathersLines();
      if (gathersLines || !gaveKey) await this.press(CTRL_D);
      else await this.poller.pause(MAX_PAUSE_MS);
      gaveKey = !gathersLines;
    }
  }

  private takeUnfinishedLine(): string {
    const line = this.unfinishedLine;
    this.unfinishedLine = "";
    return line;
  }

  private async type(keys: string): Promise<boolean> {
    for (let start = 0; start < keys.length; start += MAX_LINE_BYTES) {
      if (!(await (start === 0 && this.prompts.length > 0 ? this.waitForPrompt() : this.waitForReader()))) return false;
      const piece = keys.slice(start, start + MAX_LINE_BYTES);
      const isCut = !piece.endsWith(ENTER) && !piece.endsWith(CTRL_D) && this.terminal.gathersLines();
      await this.press(isCut ? piece + CTRL_D : piece);
    }
    return !this.isStopped;
  }

  private async press(keys: string): Promise<void> {
    for (let typed = 0; typed < keys.length && !this.isStopped;) {
      try {
        typed += fs.writeSync(this.terminal.master, keys.slice(typed), null, "latin1");
      } catch (error) {
        if (errorCode(error) === "EAGAIN") await this.poller.pause(1);
        else this.stop();
      }
    }
  }

  private waitForPrompt(): Promise<boolean> {
    return this.waitUntil(() => {
      const at = this.screen.indexOf(this.prompts[0]!);
      this.screen =
        at < 0 ? this.screen.slice(-this.prompts[0]!.length) : this.screen.slice(at + this.prompts.shift()!.length);
      return at >= 0;
    });
  }

  private waitForReader(): Promise<boolean> {
    let looks = 0;
    return this.waitUntil(() => {
      const hasReadAll = (this.poller.check(this.terminal.slave, READABLE) & READABLE) === 0;
      looks = hasReadAll && seemsToWaitForInput(this.leader) ? looks + 1 : 0;
      return looks === LOOKS;
    });
  }

  /** False if the program ended first. */
  private async waitUntil(condition: () => boolean): Promise<boolean> {
    for (let attempt = 1; !this.isStopped; attempt++) {
      if (condition()) return true;
      await this.poller.pause(Math.min(Math.ceil(attempt / 4), MAX_PAUSE_MS));
    }
    return false;
  }
}
