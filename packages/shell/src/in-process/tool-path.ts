import path from "node:path";
import { makeStarterFolder, type Environment } from "@tslit/process";
import type { Script } from "../script.ts";
import { programFolder } from "./as-programs.ts";

const TOOL_NAMES = ["FileCheck", "count", "not", "split-file"];

let made: { readonly folder: string | undefined } | undefined;

/** Puts the config's commands at the start of the PATH and our tools at its end, unless the test has replaced it. */
export function withToolsOnPath(env: Environment, script: Script): Environment {
  const { PATH } = env;
  if (!PATH?.includes(script.env.PATH ?? "")) return env;
  const first = script.inProcess && programFolder(script);
  const last = script.builtinTools === "never" ? undefined : toolFolder();
  if (first === undefined && last === undefined) return env;
  return { ...env, PATH: (first ? first + path.delimiter : "") + PATH + (last ? path.delimiter + last : "") };
}

/** The folder in which our tools are programs. Undefined if it cannot be made. */
export function toolFolder(): string | undefined {
  made ??= { folder: makeStarterFolder(TOOL_NAMES.map((name) => ({ name, program: "tool.cjs", argument: name }))) };
  return made.folder;
}
