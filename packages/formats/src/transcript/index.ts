export { transcript, type TranscriptOptions } from "./transcript.ts";
