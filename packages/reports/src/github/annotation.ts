import path from "node:path";
import type { TestResult } from "@tslit/core";
import { pathInside } from "../failures/reason.ts";
import { workflowCommand } from "../text/workflow-commands.ts";
import { logExcerpt } from "./log-excerpt.ts";

const MAX_MESSAGE_CHARACTERS = 1000;
const MAX_LOG_CHARACTERS = 3000;

/** The command that marks a failure at its line, or at the top of its file if the line is not known. */
export function annotation(result: TestResult, workspace: string): string {
  const { location, sourcePath, code, name, output } = result;
  // GitHub can show only the repository's files, and a check file may be one that the test made.
  const exactFile = location && pathInWorkspace(location.file, workspace);
  const file = exactFile ?? (sourcePath && pathInWorkspace(sourcePath, workspace));
  const line = exactFile === undefined ? undefined : location?.line;
  const parts = [location?.message.slice(0, MAX_MESSAGE_CHARACTERS), logExcerpt(output, MAX_LOG_CHARACTERS)];
  const message = parts.filter(Boolean).join("\n\n") || code.label;
  return workflowCommand("error", { file, line, title: `${code.name}: ${name}` }, message);
}

function pathInWorkspace(file: string, workspace: string): string | undefined {
  return pathInside(workspace, file)?.replaceAll(path.sep, "/");
}
