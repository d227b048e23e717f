import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { rootCause, UserError } from "@tslit/base";
import type { TestResult } from "@tslit/core";
import { readResultFile } from "@tslit/reports";
import type { EditorHost } from "./host.ts";
import type { RunRequest, Verdict } from "./requests.ts";

const ERROR_LINE = /^tslit: error: ([^]*)/m;

/** Runs tests in a process of their own, so that none can harm the server. Rejects if the run gave no verdicts. */
export async function runTests(
  { command: [program, ...args] }: EditorHost,
  { targets, update }: RunRequest,
  cancelSignal: AbortSignal,
  onOutput: (text: string) => void,
): Promise<Verdict[]> {
  const { execa } = await import("execa");
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "tslit-editor-"));
  const report = path.join(folder, "results.json");
  try {
    const options = [`--output=${report}`, ...(update ? ["--update-tests"] : [])];
    const run = execa(program, [...args, ...options, "--", ...targets], {
      stdin: "ignore",
      reject: false,
      cancelSignal,
    });
    for (const stream of [run.stdout, run.stderr]) stream.setEncoding("utf8").on("data", onOutput);
    const { stderr, shortMessage } = await run;
    if (!fs.existsSync(report)) throw new UserError(ERROR_LINE.exec(stderr)?.[1] ?? shortMessage);
    const { results } = await readResultFile(report);
    return results.filter(({ code }) => code.name !== "EXCLUDED").map(toVerdict);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

function toVerdict({ name, code, elapsedSeconds, location, output }: TestResult): Verdict {
  const cause = location && rootCause(location);
  const message = [cause?.message, cause?.excerpt].filter(Boolean).join("\n");
  return {
    name,
    code: code.name,
    isFailure: code.isFailure,
    seconds: elapsedSeconds,
    failure: cause && { file: cause.file, line: cause.line, message },
    output: code.isFailure ? output : "",
  };
}
