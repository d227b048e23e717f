import path from "node:path";
import { realPath } from "@tslit/base";
import { CannotUpdate, type Change } from "@tslit/formats";
import type { CommandRecord } from "@tslit/shell";
import { displayPath } from "../files/paths.ts";
import type { Expectation, Sources } from "./sources.ts";
import { placeOf } from "./failed-command.ts";

const OPTIONS_WITH_VALUE = new Set(["-I", "-U", "-C", "-L", "--label"]);
const IGNORES_LINE_ENDS = /^(?:--strip-trailing-cr|-[ubw]*[bw][ubw]*)$/;

interface Side {
  /** Undefined for standard input. */
  readonly file: string | undefined;
  readonly contents: Buffer | undefined;
  readonly expectation: Expectation | undefined;
}

export interface GoldenContext {
  readonly sources: Sources;
  readonly commands: readonly CommandRecord[];
  /** Whether a program under test is given the file. */
  isInput(file: string): boolean;
}

export interface UpdatedGolden {
  /** As the diff names it. */
  readonly file: string;
  readonly change: Change;
}

/** Puts the output that a failed diff read in place of the golden file that it read. */
export function updateGolden(diff: CommandRecord, context: GoldenContext): UpdatedGolden {
  const refuse = (reason: string): CannotUpdate => new CannotUpdate(`the diff at ${placeOf(diff)} ${reason}`);
  const operands = operandsOf(diff);
  if (operands.length !== 2) throw refuse("does not compare two files; write one diff for each file");
  const sides = operands.map((name) => readSide(name, diff, context));
  const authored = sides.filter((side) => side.expectation);
  if (authored.length === 0) throw refuse("compares no file of the suite's sources and no split-file part");
  const candidates = authored.filter((side) => !context.isInput(side.file!));
  if (candidates.length === 0) throw refuse(`compares with ${displayPath(authored[0]!.file!)}, an input of the test`);
  const [golden, rival] =
    candidates.length === 1 ? candidates : candidates.filter((side) => side.file!.endsWith(".expected"));
  if (!golden || rival) throw refuse("compares two files of the sources; end the golden one's name in '.expected'");

  const output = sides.find((side) => side !== golden)!;
  const changeTo = (contents: Buffer): UpdatedGolden => ({
    file: golden.file!,
    change: golden.expectation!.changeTo(contents),
  });
  if (output.contents) return changeTo(withLineEnds(output.contents, golden.contents, diff));
  if (output.file !== undefined) throw refuse(`cannot read ${displayPath(output.file)}`);
  // diff stops at a missing file before it reads its standard input. The next round fills this one.
  if (!golden.contents) return changeTo(Buffer.alloc(0));
  throw refuse("is not the built-in one, so what it read is gone; write the output to %t and compare that");
}

export function operandsOf({ argv }: CommandRecord): string[] {
  return argv.filter((word, index) => index > 0 && !/^-./.test(word) && !OPTIONS_WITH_VALUE.has(argv[index - 1]!));
}

function readSide(name: string, diff: CommandRecord, { sources, commands }: GoldenContext): Side {
  if (name === "-" || name === "/dev/stdin")
    return { file: undefined, contents: diff.stdin && Buffer.from(diff.stdin), expectation: undefined };
  const file = path.resolve(diff.cwd, name);
  // A clean-up command or a background job may have changed the file since diff read it.
  const read = diff.files?.[file] ?? diff.files?.[realPath(file)];
  const contents = read ? Buffer.from(read) : sources.read(file);
  return { file, contents, expectation: sources.trace(file, contents, commands) };
}

/** Where diff overlooks line ends, the golden file keeps its own. */
export function withLineEnds(output: Buffer, golden: Buffer | undefined, { argv }: CommandRecord): Buffer {
  if (!golden?.includes("\n") || !argv.some((word) => IGNORES_LINE_ENDS.test(word))) return output;
  return Buffer.from(output.toString("latin1").replace(/\r?\n/g, golden.includes("\r\n") ? "\r\n" : "\n"), "latin1");
}
