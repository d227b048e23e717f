import { fileCheck, inspectPattern, scanDirectives } from "@tslit/filecheck";
import type { ReadFile } from "@tslit/formats";
import type { Finding } from "../findings/finding.ts";
import { checksOf, type Call } from "../readers/reader.ts";
import { faultOfForbidden } from "./patterns.ts";

type Fault = Omit<Finding, "file" | "line">;

/** FileCheck commands that pass for a reason that has nothing to do with their input. */
export function callFindings(file: string, calls: readonly Call[], read: ReadFile): Finding[] {
  return calls.flatMap((call) => {
    const { line } = call;
    const faults = [...implicitFaults(call), ...negationFaults(call, read)];
    return line === undefined ? [] : faults.map((fault) => ({ file, line, ...fault }));
  });
}

/** LLVM's FileCheck reports a fault in such a pattern, and then goes on and passes. */
function implicitFaults({ command, showsMessages }: Call): Fault[] {
  if (command.kind !== "check" || showsMessages) return [];
  return command.options.implicitCheckNot.flatMap((pattern): Fault[] => {
    const error = pattern.trim() === "" ? "it is empty" : inspectPattern(pattern).error;
    if (error === undefined) return [faultOfForbidden(pattern) ?? []].flat();
    const message = `FileCheck cannot parse --implicit-check-not='${pattern}' (${error}), and goes on without it`;
    return [{ rule: "invalid-pattern", message, fix: "correct the pattern" }];
  });
}

/** `not` takes any failure for the one that was meant. */
function negationFaults(call: Call, read: ReadFile): Fault[] {
  const reason = call.acceptsAnyFailure && !call.showsMessages ? refusalOf(call, read) : undefined;
  if (reason === undefined) return [];
  const message = `FileCheck fails here whatever its input is (${reason}), so 'not' always passes`;
  return [{ rule: "invalid-pattern", message, fix: "correct that, or check FileCheck's message too" }];
}

function refusalOf(call: Call, read: ReadFile): string | undefined {
  const { command } = call;
  if (command.kind === "error") return command.message.split("\n", 1)[0];
  const check = checksOf(call, read)?.text;
  if (command.kind !== "check" || check === undefined) return undefined;
  // A directive that FileCheck refuses may be the point of the test.
  if (scanDirectives(check, command.options).some(({ kind }) => kind === "invalid")) return undefined;
  const { status, diagnostics } = fileCheck({ ...command.options, color: false, check, input: "\n" });
  return status === "error" ? /error: (.*)/.exec(diagnostics)?.[1] : undefined;
}
