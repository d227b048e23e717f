// The parts of ShTest that a user's format can build on. docs/formats.md shows them in use.
export { parseTestScript, readTestScript } from "./shtest/directives/parse.ts";
export type {
  Command,
  Condition,
  CustomKeywords,
  Definition,
  Directive,
  Step,
  TestScript,
} from "./shtest/directives/test-script.ts";
export { malformedOutcome, MalformedTestError } from "./shtest/errors.ts";
export { expandCommands, type ExpandedCommand, type ExpandOptions } from "./shtest/expansion/expand.ts";
export { featureUses, runIfSupported, type FeatureUse } from "./shtest/features/conditions.ts";
export { withRetries } from "./shtest/retries.ts";
export { runCommands, type CommandsRun, type RunCommandsOptions } from "./shtest/run-commands.ts";
export { scriptOutcome } from "./shtest/script-outcome.ts";
export { runShTest, type RunShTestOptions } from "./shtest/shtest.ts";
