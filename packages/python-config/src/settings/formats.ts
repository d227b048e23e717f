import type { ConfigHost, Format, Substitution } from "@tslit/core";
import { UserError } from "@tslit/files";
import { executableTest, googleTest, oneCommandPerFile, shTest } from "@tslit/formats";
import { TranslationError } from "../regex/syntax.ts";
import { translateMatcher } from "../regex/translate.ts";
import type { WireFormat, WireSubstitution } from "./wire.ts";

export interface FormatSource {
  readonly file: string;
  readonly host: ConfigHost;
  substitution(wire: WireSubstitution): Substitution;
}

/** Our format for one of lit's. */
export function decodeFormat(wire: Exclude<WireFormat, { kind: "foreign" }>, source: FormatSource): Format {
  switch (wire.kind) {
    case "ShTest":
      return shTest({
        executeExternal: wire.executeExternal,
        preambleCommands: wire.preambleCommands,
        extraSubstitutions: wire.extraSubstitutions.map((entry) => source.substitution(entry)),
      });
    case "GoogleTest":
      return googleTest({
        subDirs: wire.subDirs,
        // lit keeps the suffix that it was given with ".py" added, beside the platform's own form of it.
        suffix: wire.suffixes.findLast((suffix) => suffix.endsWith(".py"))?.slice(0, -".py".length) ?? wire.suffixes[0],
        prefix: wire.prefixes[0],
        runUnder: wire.runUnder,
      });
    case "OneCommandPerFile": {
      const { command, dir, recursive, tempInput } = wire;
      const pattern = fileNamePattern(wire.pattern, source.file);
      return oneCommandPerFile({ command, dir: dir ?? undefined, recursive, pattern, tempInput });
    }
    case "ExecutableTest":
      return executableTest();
    case "python":
      return refusedFormat(wire.name, source);
  }
}

function fileNamePattern(pattern: string, file: string): RegExp {
  try {
    return translateMatcher(pattern);
  } catch (error) {
    if (!(error instanceof TranslationError)) throw error;
    throw new UserError(`${file}: cannot use OneCommandPerFile's pattern '${pattern}': ${error.message}`);
  }
}

/**
 * It is an error to reach a folder that has this format, not to load its config: the folder may be unsupported, or a
 * TypeScript config that loads the Python one may put a format of its own in place.
 */
function refusedFormat(name: string, { file, host }: FormatSource): Format {
  const message =
    `${file}: the test format ${name} is written in Python, which tslit cannot run; ` +
    "write it with defineFormat in a TypeScript config";
  let reported = false;
  const report = (): void => {
    if (!reported) host.diagnose("error", message);
    reported = true;
  };
  return {
    name: `Python format ${name}`,
    discover({ config, files }) {
      if (!config.unsupported) report();
      return files.map((path) => ({ path }));
    },
    run(test) {
      if (test.config.unsupported) return { code: "UNSUPPORTED", output: "Test is unsupported" };
      report();
      return { code: "UNRESOLVED", output: message };
    },
  };
}
