export { cram, type CramOptions } from "./cram.ts";
export { transcript, type TranscriptOptions } from "./transcript.ts";
