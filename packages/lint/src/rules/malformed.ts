import type { MalformedTestError } from "@tslit/formats";
import type { Finding } from "../findings/finding.ts";
import type { ParsedTest } from "../script/parsed-test.ts";

const rule = "malformed-test";

export function malformedFinding({ location: { file, line, message } }: MalformedTestError): Finding {
  return { file, line, rule, message: message.replaceAll("\n", ", "), fix: "the test cannot run as it is" };
}

/** Lines that the internal shell refuses however their `%if`s go. */
export function syntaxFindings({ script: { file }, commands, usesBash }: ParsedTest): Finding[] {
  if (usesBash) return [];
  const soundLines = new Set(commands.filter(({ syntax }) => syntax.kind === "command-line").map(({ line }) => line));
  return commands.flatMap(({ syntax, line }) => {
    if (syntax.kind === "command-line" || line === undefined || soundLines.has(line)) return [];
    return [{ file, line, rule, message: "the internal shell cannot parse the command", fix: syntax.message }];
  });
}
