// A command's process may be started by bash or by a script, and `not` or `||` may hide its status. So what tslit
// must know of it comes by way of a file.
import fs from "node:fs";
import path from "node:path";
import { cacheDirectory, uniqueName } from "@tslit/base";
import { NOT_FOUND_STATUS, type Environment } from "@tslit/process";
import type { Script, ScriptResult } from "../script.ts";
import type { CommandReport } from "./messages.ts";

/** A worker runs one script at a time, so one name will do. */
let name: string | undefined;

/** What a command's process needs in its environment. */
export function reportVariables(script: Script): Environment {
  const cache = script.env.TSLIT_CACHE_DIR ?? cacheDirectory();
  return { TSLIT_COMMAND_REPORT: reportFile(), ...(cache !== undefined && { TSLIT_CACHE_DIR: cache }) };
}

/** Adds to a script's result what its commands reported: the files that they use, and a fault, which fails it. */
export async function withCommandReports(script: Script, run: () => Promise<ScriptResult>): Promise<ScriptResult> {
  const file = reportFile();
  if (script.record?.programs) fs.writeFileSync(file, "", { flag: "wx" });
  const result = await run();
  if (!fs.existsSync(file)) return result;
  const lines = fs.readFileSync(file, "utf8").split("\n").slice(0, -1);
  fs.rmSync(file);
  const reports = lines.map((line) => JSON.parse(line) as CommandReport);
  const programs = result.programs && [...new Set([...result.programs, ...reports.flatMap(({ files = [] }) => files)])];
  const faulty = reports.find(({ fault }) => fault !== undefined);
  const isJudged = result.ending.kind === "passed" || result.ending.kind === "failed";
  if (!faulty || !isJudged) return { ...result, ...(programs && { programs }) };
  const transcript = `${result.transcript}# error: ${faulty.fault}\n`;
  return { ...result, ...(programs && { programs }), transcript, ending: endingOf(faulty, script) };
}

function endingOf({ module, fault }: CommandReport, { file, inProcess, lines }: Script): ScriptResult["ending"] {
  const names = Object.keys(inProcess!.modules).filter((key) => inProcess!.modules[key] === module);
  const words = (piece: unknown): string[] => (typeof piece === "string" ? piece.split(/[\s|&;'"]/) : []);
  const { line } = lines.find(({ text }) => text.flatMap(words).some((word) => names.includes(word))) ?? lines[0]!;
  const message = `cannot run the command '${names[0]}': ${fault}`;
  return {
    kind: "failed",
    exitCode: NOT_FOUND_STATUS,
    line,
    failure: { file, line: line ?? 1, kind: "malformed", message },
  };
}

function reportFile(): string {
  const folder = cacheDirectory() ?? process.getBuiltinModule("node:os").tmpdir();
  return path.join(folder, (name ??= uniqueName("tslit-command-report")));
}
