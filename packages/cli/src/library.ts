// All of the public module but `run`, which hands these on to the configs that it loads.

// Configs and formats
export { defineConfig, defineFormat, RESULT_CODES, runsAhead } from "@tslit/core";
export type { Command, CommandContext, CommandOutput } from "@tslit/core";
export type { Config, ConfigFunction, ConfigObject, Lit, ResolvedConfig, Substitution } from "@tslit/core";
export type { Setup, SetupContext, TearDown } from "@tslit/core";
export type { BatchContext, Format, RunContext, RunSettings, Suite, Test, TestDirectory, TestSpec } from "@tslit/core";
export type { FailureLocation, Metrics, Outcome, ResultCode, ResultCodeName, SubOutcome } from "@tslit/core";
export {
  benchmark,
  cram,
  executableTest,
  golden,
  googleTest,
  oneCommandPerFile,
  shTest,
  transcript,
} from "@tslit/formats";
export type {
  BenchmarkOptions,
  CramOptions,
  GoldenOptions,
  GoogleTestOptions,
  OneCommandPerFileOptions,
  ShTestOptions,
  TranscriptOptions,
} from "@tslit/formats";

// What a user's format can build on
export { expandCommands, malformedOutcome, MalformedTestError, parseTestScript, readTestScript } from "@tslit/formats";
export { runCommands, runIfSupported, runShTest, scriptOutcome, withRetries } from "@tslit/formats";
export type {
  CommandsRun,
  CustomKeywords,
  Directive,
  ExpandedCommand,
  ExpandOptions,
  RunCommandsOptions,
  RunShTestOptions,
  TestScript,
} from "@tslit/formats";
export { runProgram, runScript } from "@tslit/shell";
export type { Program, ProgramControl, ProgramResult } from "@tslit/process";
export type { Script, ScriptResult } from "@tslit/shell";

// Running tests, and reporters
export type { Reporter, RunEvent, RunRecord, Shard, StopReason, TestResult } from "@tslit/core";
export { UserError } from "@tslit/base";

// FileCheck and result files
export { fileCheck, type FailedCheck, type FileCheckRequest, type FileCheckResult } from "@tslit/filecheck";
export { compareResults, mergeResults, readResultFile } from "@tslit/reports";
export type { Comparison, Merge, ResultFile, StoredRun } from "@tslit/reports";
