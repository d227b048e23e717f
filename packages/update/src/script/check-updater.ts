import fs from "node:fs";
import path from "node:path";
import { realPath } from "@tslit/base";
import { fileCheck, parseFileCheckArguments, type FileCheckOptions } from "@tslit/filecheck";
import { CannotUpdate, type Change } from "@tslit/formats";
import { renderCommandText, type CommandRecord } from "@tslit/shell";
import { updateChecks } from "../checks/update-checks.ts";
import { markPlaceholders } from "../checks/placeholders.ts";
import { displayPath } from "../files/paths.ts";
import { scriptOf } from "./recorded-run.ts";
import { localFolders } from "../run/local-paths.ts";
import type { Subject } from "../run/subject.ts";
import type { Sources } from "./sources.ts";
import { placeOf, programOf } from "./failed-command.ts";

/** What one FileCheck command read. */
interface Call {
  readonly command: CommandRecord;
  readonly file: string;
  readonly check: Buffer;
  /** Undefined if FileCheck gave up before reading it. */
  readonly input: Uint8Array | undefined;
  readonly options: FileCheckOptions;
}

/** Updates the FileCheck commands of one test, and sees to it that none is updated at the cost of another. */
export class CheckUpdater {
  readonly #updated: { readonly call: Call; readonly index: number; readonly prefixes: ReadonlySet<string> }[] = [];

  constructor(
    private readonly subject: Subject,
    private readonly sources: Sources,
  ) {}

  update(failed: CommandRecord, commands: readonly CommandRecord[]): Change {
    const call = callOf(failed);
    if (!call) throw new CannotUpdate(`FileCheck at ${placeOf(failed)} has wrong arguments, or cannot read its files`);
    const expectation = this.sources.trace(call.file, call.check, commands);
    if (!expectation) throw new CannotUpdate(`${displayPath(call.file)} is not one of the suite's sources`);
    const name = displayPath(call.file);
    if (!call.input) return expectation.changeTo(markPlaceholders(name, call.check, call.options));
    const index = commands.indexOf(failed);
    const earlier = callsOn(call.file, commands.slice(0, index));
    const { check, rewrittenPrefixes: prefixes } = updateChecks({
      ...call,
      name,
      input: call.input,
      folders: localFolders(this.subject),
      otherPrefixes: this.#prefixes(),
      settledPrefixes: earlier.flatMap(({ options }) => options.prefixes),
    });
    for (const other of earlier) requireUnshared(other, call, prefixes);
    this.#updated.push({ call, index, prefixes });
    return expectation.changeTo(check);
  }

  /** Once the test passes: a later command that was content with the old lines did not ask for the new ones. */
  requireAgreement(commands: readonly CommandRecord[]): void {
    for (const { call, index, prefixes } of this.#updated) {
      for (const later of callsOn(call.file, commands.slice(index + 1))) {
        const { status } = fileCheck({ ...later.options, check: call.check, input: later.input ?? "" });
        if (status === "passed") requireUnshared(call, later, prefixes);
      }
    }
  }

  /** Those of every RUN line, whether or not it has run yet. */
  #prefixes(): string[] {
    const text = scriptOf(this.subject)
      .commands.map((command) => renderCommandText(command.text))
      .join("\n");
    return [...text.matchAll(/-prefix(?:es)?[=\s]+["']?([\w,-]+)/g)].flatMap((match) => match[1]!.split(","));
  }
}

function requireUnshared(first: Call, second: Call, rewritten: ReadonlySet<string>): void {
  const shared = first.options.prefixes.find((name) => rewritten.has(name) && second.options.prefixes.includes(name));
  if (shared === undefined) return;
  throw new CannotUpdate(
    `the RUN lines at ${placeOf(first.command)} and ${placeOf(second.command)} share the prefix ${shared} and disagree; give each a prefix of its own`,
  );
}

function callsOn(file: string, commands: readonly CommandRecord[]): Call[] {
  return commands
    .filter((command) => programOf(command) === "FileCheck" && !command.negated)
    .flatMap((command) => callOf(command) ?? [])
    .filter((call) => call.file === file);
}

function callOf(command: CommandRecord): Call | undefined {
  const { argv, cwd, env, files = {} } = command;
  const bytesOf = (name: string): Uint8Array | undefined =>
    name === "-" || name === "/dev/stdin" ? command.stdin : files[path.resolve(cwd, name)];
  const readFile = (name: string): Uint8Array => bytesOf(name) ?? fs.readFileSync(path.resolve(cwd, name));
  const parsed = parseFileCheckArguments(argv.slice(1), { env, readFile });
  if (parsed.kind !== "check") return undefined;
  const [check, input] = [bytesOf(parsed.checkFile), bytesOf(parsed.inputFile)];
  if (!check) return undefined;
  const file = realPath(path.resolve(cwd, parsed.checkFile));
  return { command, file, check: Buffer.from(check), input, options: parsed.options };
}
