import fs from "node:fs";
import path from "node:path";
import { pathInside, realPath } from "@tslit/base";
import type { TestResult } from "@tslit/core";
import { excerptLines, reasonOf } from "../failures/reason.ts";
import { endOfLog } from "../text/logs.ts";
import { workflowCommand } from "../text/workflow-commands.ts";

const MAX_LOG_CHARACTERS = 3000;

/** The command that marks a failure at its line, or at the top of its file if the line is not known. */
export function annotation(result: TestResult, workspace: string): string {
  const { location, sourcePath, code, name, output } = result;
  const reason = location && reasonOf(result);
  // GitHub can show only the repository's files, and a check file may be one that the test made.
  const exactFile = reason?.file && pathInRepository(reason.file, workspace);
  const place = exactFile
    ? { file: exactFile, line: reason.line, col: reason.column }
    : { file: sourcePath && pathInRepository(sourcePath, workspace) };
  const details = (reason && excerptLines(reason).join("\n")) || output;
  const message = [reason?.message, endOfLog(details, MAX_LOG_CHARACTERS)].filter(Boolean).join("\n\n");
  return workflowCommand("error", { ...place, title: `${code.name}: ${name}` }, message || code.label);
}

/** A job may check the repository out below the workspace. The outermost checkout counts, as one inside it is a submodule. */
function pathInRepository(file: string, workspace: string): string | undefined {
  const inWorkspace = pathInside(workspace, file) ?? pathInside(realPath(workspace), realPath(file));
  const steps = inWorkspace?.split(path.sep);
  const root = steps?.findIndex((_, depth) => fs.existsSync(path.join(workspace, ...steps.slice(0, depth), ".git")));
  return steps?.slice(Math.max(root ?? 0, 0)).join("/");
}
