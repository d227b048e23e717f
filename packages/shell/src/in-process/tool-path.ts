import path from "node:path";
import { makeStarterFolder, type Environment } from "@tslit/process";
import type { Script } from "../script.ts";
import { programFolder } from "./as-programs.ts";
import { reportVariables } from "./reports.ts";

const TOOL_NAMES = ["FileCheck", "count", "not", "split-file"];

/** A run's temporary folder. A test's own TMPDIR may lie inside it. */
const RUN_FOLDER = /^.*[/\\]lit-tmp-[^/\\]*/;

let made: { readonly run: string; readonly folder: string } | undefined;

/** Puts the config's commands at the start of the PATH and our tools at its end, unless the test has replaced it. */
export function withToolsOnPath(env: Environment, script: Script): Environment {
  if (script.inProcess) env = { ...env, ...reportVariables(script) };
  const { PATH } = env;
  if (!PATH?.includes(script.env.PATH ?? "")) return env;
  const first = script.inProcess && programFolder(script);
  const last = script.builtinTools === "never" ? undefined : toolFolder(script.env);
  return { ...env, PATH: [first, PATH, last].filter((part) => part !== undefined).join(path.delimiter) };
}

/** The folder in which our tools are programs. It is checked again in each run, which has a TMPDIR of its own. */
export function toolFolder({ TMPDIR = "" }: Environment = {}): string {
  const run = RUN_FOLDER.exec(TMPDIR)?.[0] ?? TMPDIR;
  if (made?.run !== run) {
    const starters = TOOL_NAMES.map((name) => ({ name, program: "tool.cjs", argument: name }));
    made = { run, folder: makeStarterFolder(starters) };
  }
  return made.folder;
}
