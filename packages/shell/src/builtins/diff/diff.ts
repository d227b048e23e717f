import fs from "node:fs";
import path from "node:path";
import { canonicalPath, describeFileError, isSystemError, locate, writeText } from "@tslit/process";
import { BuiltinFailure, type BuiltinContext, type Prepare } from "../builtin.ts";
import { readInput } from "../inputs.ts";
import { parseOptions } from "../options.ts";
import { compareContents, type Comparison } from "./compare.ts";

/** Unlike the system's, and like lit's, it exits with 1 for trouble too, and its default is a context diff. */
export const diff: Prepare = (args) => {
  const parsed = parseOptions(args, ["-w", "-b", "-u", "-r", "--strip-trailing-cr"], ["-I", "-U"]);
  if (parsed.misused !== undefined) return undefined;
  const { operands } = parsed;
  const options = new Map(parsed.options);
  return async (context) => {
    const differ = new Differ(readComparison(options), context);
    if (operands.length !== 2) throw new BuiltinFailure("Error: missing or extra operand\n");
    const [left, right] = operands.map((name) =>
      name === "-" || path.isAbsolute(name) ? name : canonicalPath(locate(context.shell.cwd, name)),
    ) as [string, string];
    if (options.has("-r") && operands.includes("-"))
      throw new BuiltinFailure("Error: cannot recursively compare '-'\n");
    await (options.has("-r") ? differ.compareTrees(left, right) : differ.compareFiles(left, right));
    return differ.foundDifference ? 1 : 0;
  };
};

function readComparison(options: ReadonlyMap<string, string>): Comparison {
  const contextLines = options.get("-U") ?? "3";
  if (!/^\+?\d+$/.test(contextLines)) throw new BuiltinFailure(`Error: invalid '-U' argument: ${contextLines}\n`);
  return {
    format: options.has("-u") || options.has("-U") ? "unified" : "context",
    contextLines: Number(contextLines),
    spaces: options.has("-w") ? "ignored" : options.has("-b") ? "collapsed" : "exact",
    stripsCarriageReturns: options.has("--strip-trailing-cr"),
    ignoredLines: options.has("-I") ? compileIgnoredLines(options.get("-I")!) : undefined,
  };
}

/** lit takes a Python pattern and matches it at the start of the line, which still has its newline. */
function compileIgnoredLines(pattern: string): RegExp {
  const [, flags = "", body = ""] = /^(?:\(\?([is]+)\))?(.*)$/s.exec(pattern)!;
  const spellings: Readonly<Record<string, string>> = {
    $: "(?=\\n?$)",
    ".": flags.includes("s") ? "." : "[^\\n]",
    "\\A": "^",
    "\\Z": "$",
    "(?P<": "(?<",
  };
  const source = body.replace(/\\.|\[(?:\\.|[^\]\\])*\]|\(\?P<|[$.]/gs, (token) => spellings[token] ?? token);
  try {
    return new RegExp(`^(?:${source})`, flags);
  } catch {
    throw new BuiltinFailure(`Error: invalid '-I' argument: ${pattern}\n`);
  }
}

class Differ {
  foundDifference = false;

  constructor(
    private readonly comparison: Comparison,
    private readonly context: BuiltinContext,
  ) {}

  async compareFiles(left: string, right: string): Promise<void> {
    const read = (file: string): Promise<Buffer> => reading(file, () => readInput(file, this.context));
    const report = compareContents(
      [left, right],
      [await read(left), await read(right)],
      this.comparison,
      this.context.findings,
    );
    if (report !== "") await this.report(report);
  }

  async compareTrees(left: string, right: string): Promise<void> {
    const [leftKind, rightKind] = [await kindOf(left), await kindOf(right)];
    if (leftKind !== "directory" && rightKind !== "directory") return this.compareFiles(left, right);
    if (leftKind !== rightKind)
      return this.report(`File ${left} is a ${leftKind} while file ${right} is a ${rightKind}\n`);
    const [leftNames, rightNames] = [await namesIn(left), await namesIn(right)];
    for (const name of [...new Set([...leftNames, ...rightNames])].sort()) {
      if (leftNames.has(name) && rightNames.has(name)) await this.compareTrees(locate(left, name), locate(right, name));
      else await this.report(`Only in ${leftNames.has(name) ? left : right}: ${name}\n`);
    }
  }

  private async report(text: string): Promise<void> {
    this.foundDifference = true;
    await writeText(this.context.stdout, text);
  }
}

async function kindOf(file: string): Promise<string> {
  const stats = await reading(file, () => fs.statSync(file));
  return stats.isDirectory() ? "directory" : stats.size === 0 ? "regular empty file" : "regular file";
}

function namesIn(folder: string): Promise<Set<string>> {
  return reading(folder, () => new Set(fs.readdirSync(folder)));
}

async function reading<Result>(file: string, read: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    if (!isSystemError(error)) throw error;
    throw new BuiltinFailure(`Error: 'diff' command failed, ${describeFileError(error, file)}\n`);
  }
}
