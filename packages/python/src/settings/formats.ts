import { UserError } from "@tslit/base";
import type { Format, Substitution } from "@tslit/core";
import { executableTest, googleTest, oneCommandPerFile, shTest } from "@tslit/formats";
import { TranslationError } from "../regex/syntax.ts";
import { translateMatcher } from "../regex/translate.ts";
import type { WireFormat, WireSubstitution } from "../protocol/wire.ts";

export interface FormatSource {
  readonly file: string;
  substitution(wire: WireSubstitution): Substitution;
  pythonFormat(name: string): Format;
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
      return source.pythonFormat(wire.name);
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
