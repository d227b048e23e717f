import path from "node:path";
import { orMalformed, whyUnsupported } from "@tslit/formats";
import type { Command } from "@tslit/shell";
import type { Finding } from "../findings/finding.ts";
import { lineWith, type ParsedCommand, type ParsedTest } from "../script/parsed-test.ts";

const SUBSTITUTION = /(?<!\$)%\{\/?[A-Za-z_][\w:.-]*\}/g;
/** Their own formats are written in the same way: `curl -w '%{http_code}'`. */
const PROGRAMS_WITH_FORMATS = /^(?:curl|rpm\w*|dnf|yum|repoquery)$/;

/** A `%{name}` that reaches the program as it is written. A config may define one only where the test is supported. */
export function substitutionFindings(parsed: ParsedTest): Finding[] {
  if (!parsed.commands.some(({ written }) => written.includes("%{"))) return [];
  const { config } = parsed.test;
  const isSupported = !config.unsupported && orMalformed(() => whyUnsupported(parsed.script, config)) === undefined;
  const { file, steps } = parsed.script;
  const written = [
    ...steps.map((step) => (step.kind === "definition" ? step.value : step.text)),
    ...config.substitutions.map(([, replacement]) => String(replacement)),
  ];
  return parsed.commandsHere().flatMap((command) =>
    namesLeftIn(command).flatMap((name): Finding[] => {
      const line = lineWith(name, command, parsed.script);
      if (line === undefined || written.some((text) => text.includes(`%${name}`))) return [];
      const finding = { file, line, rule: "undefined-substitution", name } as const;
      if (steps.some((step) => step.kind === "definition" && step.name === name)) {
        const fix = "put its DEFINE before this line and before each DEFINE that uses it";
        return [{ ...finding, message: `'${name}' is defined too late, and stays as it is`, fix }];
      }
      const fix = `define it, or write '%${name}' if it is meant as text`;
      return isSupported ? [{ ...finding, message: `nothing defines '${name}', so it stays as it is`, fix }] : [];
    }),
  );
}

function namesLeftIn(command: ParsedCommand): string[] {
  const names = command.written.match(SUBSTITUTION) ?? [];
  const formats = names.length === 0 ? [] : command.commands.filter(hasFormats).flatMap(({ words }) => words);
  return names.filter((name) => !formats.some((word) => word.text.includes(name)));
}

const hasFormats = ({ words }: Command): boolean =>
  words.some(({ text }) => PROGRAMS_WITH_FORMATS.test(path.basename(text)));
