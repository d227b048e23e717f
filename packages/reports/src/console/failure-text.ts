import type { TestResult } from "@tslit/core";
import { groupByCause } from "../failures/cause.ts";
import { excerptLines, placeOf, reasonOf } from "../failures/reason.ts";
import { clipped, counted, printable } from "../text/wording.ts";
import type { Colors } from "./color.ts";
import type { ConsoleOptions } from "./options.ts";

const MOST_EXCERPT_LINES = 12;
const LONGEST_TITLE = 200;

/** Stands in for a failure's log. It is indented, so that no tool takes a line of it for a result. */
export function failureText(result: TestResult, colors: Colors): string {
  const reason = reasonOf(result);
  const place = placeOf(reason, process.cwd());
  const lines = excerptLines(reason);
  const paint = (line: string): string => {
    if (reason.kind !== "mismatch") return colors.yellow(line);
    return line.startsWith("-") ? colors.red(line) : line.startsWith("+") ? colors.green(line) : colors.dim(line);
  };
  const excerpt = lines.slice(0, MOST_EXCERPT_LINES).map(paint);
  if (lines.length > excerpt.length)
    excerpt.push(colors.dim(`(${counted(lines.length - excerpt.length, "more line")})`));
  const heading = `${place ? `${colors.cyan(place)}: ` : ""}${reason.message}`;
  return `  ${heading}\n${excerpt.map((line) => `    ${line}\n`).join("")}`;
}

/** Each cause once, with its count, an example and the command that runs the example. */
export function causeList(
  failures: readonly TestResult[],
  colors: Colors,
  rerunCommand?: ConsoleOptions["rerunCommand"],
): string {
  if (failures.length === 0) return "";
  const groups = groupByCause(failures);
  const width = String(groups[0]!.members.length).length;
  const indent = " ".repeat(width + 5);
  const entries = groups.map(({ cause, members }) => {
    const example = members[0]!;
    const place = placeOf(reasonOf(example), process.cwd()) ?? printable(example.name);
    // The command for all the failures follows this list.
    const command = failures.length > 1 ? rerunCommand?.([example]) : undefined;
    return [
      `  ${colors.red(`${String(members.length).padStart(width)} x`)} ${colors.bold(clipped(cause.title, LONGEST_TITLE))}\n`,
      `${indent}${members.length > 1 ? "such as" : "at"} ${colors.cyan(place)}\n`,
      command ? `${indent}${colors.dim(command)}\n` : "",
    ].join("");
  });
  return `\n${counted(failures.length, "failure")}, ${counted(groups.length, "cause")}:\n${entries.join("")}`;
}
