export type { CommandRun } from "./compare/command-run.ts";
export { revise } from "./compare/revise.ts";
export { runTranscript, transcript, type TranscriptOptions } from "./transcript.ts";
