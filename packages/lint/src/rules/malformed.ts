import type { Finding } from "../finding.ts";
import type { MalformedTest, ParsedTest } from "../parsed-test.ts";

export function malformedFinding({ error: { location } }: MalformedTest): Finding {
  const { file, line, message } = location;
  const fix = "mend it, since the test cannot run";
  return { file, line, rule: "malformed-test", message: message.replaceAll("\n", ", "), fix };
}

/** A test with nothing to run, and lines that the internal shell refuses however their `%if`s go. */
export function commandFindings({ script: { file }, commands, usesBash }: ParsedTest): Finding[] {
  const rule = "malformed-test";
  if (!commands.some(({ keyword }) => keyword === "RUN:")) {
    const fix = "add one, or name the file in the config's excludes";
    return [{ file, line: 1, rule, message: "the test has no 'RUN:' line", fix }];
  }
  if (usesBash) return [];
  const soundLines = new Set(commands.filter(({ syntax }) => syntax.kind === "command-line").map(({ line }) => line));
  return commands.flatMap(({ syntax, line }) => {
    if (syntax.kind === "command-line" || line === undefined || soundLines.has(line)) return [];
    return [{ file, line, rule, message: "the internal shell cannot parse the command", fix: syntax.message }];
  });
}
