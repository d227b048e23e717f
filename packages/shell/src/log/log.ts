import { formatStatus, lastLines, orUndefined, type Activity } from "@tslit/base";
import { readRegularFile } from "@tslit/process";
import type { ScriptLine } from "../script.ts";
import { renderCommandText } from "../syntax/render.ts";
import type { Command } from "../syntax/tree.ts";
import { isBlank } from "../syntax/whitespace.ts";
import { framedLines, outputBlock } from "./output-block.ts";
import type { Secrets } from "./secrets.ts";
import { quoteCommand, shortLine } from "./short-command.ts";

/** For the head, and again for the tail. */
const MAX_CHARACTERS = 4 << 20;
const REDIRECTED_CHARACTERS = 1024;
const MAX_BYTES_PER_CHARACTER = 4;

export interface OutputFile {
  /** As it was written. */
  readonly name: string;
  readonly path: string;
}

export interface CommandReport {
  readonly command: Command;
  readonly status: number;
  readonly wasStopped: boolean;
  /** It was part of a job that the end of the script cut short, so its status is no error. */
  readonly wasEnded?: boolean;
  readonly stdout: string;
  readonly stderr: string;
  /** The files to show the start of. */
  readonly outputFiles: readonly OutputFile[];
  /** Lines that explain its failure. */
  readonly notes?: readonly string[];
}

/** The log of a script, in lit's words. */
export class Log {
  private head = "";
  private tail = "";
  private cutCharacters = 0;

  /** `onEntry` gets the start of the log as it grows, for whoever may have to show it without this thread. */
  constructor(
    private readonly secrets: Secrets,
    private readonly onEntry?: (entry: string) => void,
  ) {}

  addLine({ label, text }: ScriptLine): void {
    const command = renderCommandText(text).trimStart();
    this.add(command === "" ? `# ${label} has no command after substitutions\n` : `# ${label}\n${command}\n`);
  }

  addJob({ number, line }: { readonly number: number; readonly line: number | undefined }): void {
    this.add(`# background job ${number}${line === undefined ? "" : `, from line ${line}`}\n`);
  }

  addCommand(report: CommandReport): void {
    this.add(
      `# executed command: ${quoteCommand(report.command.words.map(({ text }) => text))}\n${describeOutcome(report)}`,
    );
  }

  text(): string {
    const notice =
      this.cutCharacters === 0 ? "" : `# [... ${this.cutCharacters} characters of the log were cut here ...]\n`;
    return this.head + notice + this.tail;
  }

  private add(text: string): void {
    const entry = this.secrets.hide(text);
    if (this.head.length < MAX_CHARACTERS) {
      this.head += entry;
      return this.onEntry?.(entry);
    }
    this.tail += entry;
    if (this.tail.length < 2 * MAX_CHARACTERS) return;
    const cut = this.tail.indexOf("\n", this.tail.length - MAX_CHARACTERS) + 1;
    this.cutCharacters += cut;
    this.tail = this.tail.slice(cut);
  }
}

/** What the log of a script that has not ended says of it. */
export function activityInLog(log: string): Activity {
  const [, line, command] = [...log.matchAll(/^# \w+: at line (\d+)\n(.*)/gm)].at(-1) ?? [];
  return {
    line: Number(line) || undefined,
    command: command && shortLine(command),
    output: lastLines(framedLines(log)),
  };
}

function describeOutcome({
  status,
  wasStopped,
  stdout,
  stderr,
  outputFiles,
  wasEnded,
  notes = [],
}: CommandReport): string {
  const output = outputBlock("command stdout", stdout) + outputBlock("command stderr", stderr);
  if (status === 0 && !wasStopped) return output;
  return (
    outputFiles
      .toSorted((left, right) => (left.name < right.name ? -1 : 1))
      .map(redirectedBlock)
      .join("") +
    (output || "# note: command had no output on stdout or stderr\n") +
    (status === 0 || wasEnded ? "" : `# error: command failed with exit status: ${formatStatus(status)}\n`) +
    (wasEnded ? "# note: the job was still running at the end of the test, and was ended\n" : "") +
    notes.map((note) => `# note: ${note}\n`).join("") +
    (wasStopped ? "# error: command reached timeout: True\n" : "")
  );
}

function redirectedBlock({ name, path }: OutputFile): string {
  const title = `redirected output from '${name}'`;
  const characters = [...readStart(path, (REDIRECTED_CHARACTERS + 1) * MAX_BYTES_PER_CHARACTER)];
  const shown = characters.slice(0, REDIRECTED_CHARACTERS).join("");
  if (characters.length <= REDIRECTED_CHARACTERS || isBlank(characters.join(""))) return outputBlock(title, shown);
  return outputBlock(title, `${shown}\n...\n`, "data was truncated");
}

/** Empty if it cannot be read. */
export function readStart(file: string, bytes: number): string {
  return orUndefined(() => readRegularFile(file, bytes))?.toString() ?? "";
}
