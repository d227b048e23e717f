// The folder of expected files that `diff -r` compares with a folder of output.
import fs from "node:fs";
import path from "node:path";
import { isFolder, realPath } from "@tslit/base";
import { CannotUpdate } from "@tslit/formats";
import type { CommandRecord } from "@tslit/shell";
import { isSame, type Edit, type Journal } from "../files/journal.ts";
import { displayPath, namesBelow } from "../files/paths.ts";
import { placeOf } from "./failed-command.ts";
import { operandsOf, withLineEnds } from "./golden-file.ts";
import { givenFiles, type PassingRun } from "./inputs.ts";
import { recordRun } from "./recorded-run.ts";
import type { Sources } from "./sources.ts";

/** The contents of each file by its relative path, and undefined for each folder, which comes before what it holds. */
type Tree = ReadonlyMap<string, Buffer | undefined>;

export interface GoldenTree {
  readonly golden: string;
  readonly output: string;
  /** The place of the diff among the commands of a run. */
  readonly index: number;
}

/** Undefined unless the diff is recursive, and one of its two sides is a folder. */
export function goldenTreeOf(
  diff: CommandRecord,
  commands: readonly CommandRecord[],
  sources: Sources,
): GoldenTree | undefined {
  const refuse = (reason: string): CannotUpdate => new CannotUpdate(`the diff at ${placeOf(diff)} ${reason}`);
  const sides = operandsOf(diff).map((name) => realPath(path.resolve(diff.cwd, name)));
  if (!diff.argv.some((word) => /^-[a-z]*r|^--recursive$/i.test(word)) || !sides.some(isFolder)) return undefined;
  if (sides.length !== 2 || diff.argv.some((word) => /^-[xX]|^--exclude/.test(word)))
    throw refuse("leaves out some files; remove those from the output instead");
  const authored = sides.filter((folder) => sources.ownsFolder(folder, filesOf(folder)));
  if (authored.length === 0)
    throw refuse("compares no folder of the suite's sources; keep the expected files in one of their own");
  const [golden, rival] = authored.length === 1 ? authored : authored.filter((folder) => folder.endsWith("expected"));
  if (!golden || rival) throw refuse("compares two folders of the sources; end the golden one's name in 'expected'");
  const output = sides.find((folder) => folder !== golden);
  if (!output || filesOf(output).length === 0) throw refuse("finds no file of output");
  return { golden, output, index: commands.indexOf(diff) };
}

/** Makes the golden folder like the output, at once, since only the disk can tell diff what a folder holds. */
export function updateTree({ golden, output }: GoldenTree, diff: CommandRecord, journal: Journal): Edit[] {
  const [old, wanted] = [readTree(golden), readTree(output)];
  const edits = [...new Set([...old.keys(), ...wanted.keys()])].flatMap((name) => {
    const [file, before, contents] = [path.join(golden, name), old.get(name), wanted.get(name)];
    if (old.has(name) && wanted.has(name) && !before !== !contents)
      throw new CannotUpdate(`${displayPath(file)} is a folder on one side only; delete it`);
    const after = contents && withLineEnds(contents, before, diff);
    return isSame(before, after) ? [] : [{ file, before, after }];
  });
  const foldersOnlyIn = (tree: Tree, other: Tree): string[] =>
    [...tree].flatMap(([name, contents]) => (contents || other.has(name) ? [] : path.join(golden, name)));
  for (const folder of foldersOnlyIn(wanted, old)) journal.setFolder(folder, true);
  for (const edit of edits) journal.stage(edit);
  journal.write();
  for (const folder of foldersOnlyIn(old, wanted).reverse()) journal.setFolder(folder, false);
  return edits;
}

export function requireNotGiven({ golden }: GoldenTree, given: ReadonlySet<string>): void {
  if ([...given].some((file) => namesBelow(golden, file))) throw mayBeInput(golden);
}

/** As for a golden file: with the folder gone, the test must come as far as its diff, and with the same output. */
export async function requireTreeUnused(tree: GoldenTree, { subject, journal, commands }: PassingRun): Promise<void> {
  requireNotGiven(tree, givenFiles(subject, commands));
  const before = readTree(tree.output);
  const probe = await journal.without(tree.golden, () => recordRun(subject, journal.staged()));
  const after = readTree(tree.output);
  const statuses = (run: readonly CommandRecord[]): string =>
    run
      .slice(0, tree.index)
      .map(({ exitCode }) => Math.max(0, exitCode))
      .join();
  const isAlike = [...before].every(([name, contents]) => after.has(name) && isSame(contents, after.get(name)));
  if (!isAlike || before.size !== after.size || statuses(probe.commands) !== statuses(commands))
    throw mayBeInput(tree.golden);
}

const mayBeInput = (folder: string): CannotUpdate =>
  new CannotUpdate(`${displayPath(folder)} may be an input of the test; compare with a folder that only diff reads`);

const filesOf = (folder: string): string[] =>
  [...readTree(folder)].flatMap(([name, contents]) => (contents ? path.join(folder, name) : []));

function readTree(root: string, name = "", tree = new Map<string, Buffer | undefined>()): Tree {
  const file = path.join(root, name);
  const stats = fs.lstatSync(file, { throwIfNoEntry: false });
  if (!stats) return tree;
  if (path.basename(name) === ".git" || !(stats.isDirectory() || (stats.isFile() && name !== "")))
    throw new CannotUpdate(`${displayPath(file)} is not a plain file in a plain folder`);
  tree.set(name, stats.isFile() ? fs.readFileSync(file) : undefined);
  for (const entry of stats.isFile() ? [] : fs.readdirSync(file)) readTree(root, path.join(name, entry), tree);
  return tree;
}
