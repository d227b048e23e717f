import fs from "node:fs";
import path from "node:path";
import type { Reporter } from "@tslit/core";
import { assertWritable, describeError, UserError } from "@tslit/base";
import { assertReplaceable, colorEnabled, consoleReporter, githubReporter, writeReport, type ConsoleOptions } from "@tslit/reports";
import { consoleOptionsOf } from "../options/console-options.ts";
import { createModuleLoader } from "../run/run.ts";
import type { CommandLine } from "../options/parse.ts";
import type { Terminal } from "../process/terminal.ts";

type Invocation = CommandLine & { readonly env: NodeJS.ProcessEnv; readonly terminal: Terminal };

const REPORT_OPTIONS = { output: "json", xunitXmlOutput: "junit", htmlOutput: "html", resultdbOutput: "resultdb", timeTraceOutput: "time-trace", wttOutput: "wtt" } as const;

export function createConsole(invocation: Invocation, rerunCommand?: ConsoleOptions["rerunCommand"]): Reporter {
  const { terminal, env } = invocation;
  return consoleReporter({ ...consoleOptionsOf(invocation, colorEnabled(terminal.stdout, env)), rerunCommand }, terminal, env);
}

/** The reporters other than the console. Refuses now a report that could not be written later. */
export async function createReporters(invocation: Invocation): Promise<Reporter[]> {
  const { values, env, terminal } = invocation;
  const reporters = fileReporters(invocation);
  for (const module of values.reporter ?? []) reporters.push(await loadReporter(path.resolve(module)));
  if (env.GITHUB_ACTIONS === "true") {
    reporters.push(githubReporter({ stdout: terminal.stdout, workspace: env.GITHUB_WORKSPACE ?? process.cwd(), summaryPath: env.GITHUB_STEP_SUMMARY }));
  }
  return reporters;
}

function fileReporters({ values, env }: Invocation): Reporter[] {
  const reports = Object.entries(REPORT_OPTIONS).flatMap(([key, format]) => {
    const file = values[key as keyof typeof REPORT_OPTIONS];
    return file === undefined ? [] : [{ format, file: path.resolve(values.useUniqueOutputFileName ? withRandomPart(file) : file) }];
  });
  const clash = reports.find(({ file }, index) => reports.findIndex((other) => other.file === file) < index && !file.startsWith("/dev/"));
  if (clash) throw new UserError(`two reports would be written to ${clash.file}; give each a path of its own`);
  if (env.XML_OUTPUT_FILE) reports.push({ format: "junit", file: path.resolve(env.XML_OUTPUT_FILE) });
  return reports.map(({ format, file }) => {
    try {
      assertWritable(file);
      assertReplaceable(file);
    } catch (error) {
      if (error instanceof UserError) throw error;
      const fix = fs.existsSync(path.dirname(file)) ? "" : "; make its folder first";
      throw new UserError(`cannot write the report ${file}: ${describeError(error)}${fix}`);
    }
    return (event) => (event.type === "run-end" ? writeReport(format, file, event.record, { failuresOnly: values.reportFailuresOnly }) : undefined);
  });
}

function withRandomPart(file: string): string {
  const { dir, name, ext } = path.parse(file);
  return path.join(dir, `${name}.${Math.random().toString(36).slice(2, 10)}${ext}`);
}

async function loadReporter(file: string): Promise<Reporter> {
  if (!fs.existsSync(file)) throw new UserError(`argument --reporter: there is no file ${file}`);
  const reporter = await createModuleLoader().loadDefault(file);
  if (typeof reporter === "function") return reporter as Reporter;
  throw new UserError(`${file}: a reporter's default export must be a function that takes an event`);
}

