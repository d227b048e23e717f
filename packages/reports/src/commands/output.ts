import { withoutWorkflowCommands } from "../text/workflow-commands.ts";
import { printable } from "../text/wording.ts";
import { rethrowWriteError, writeOutputFile, type Contents } from "../files/write-file.ts";

const BATCH_CHARACTERS = 1 << 16;

export const isStandardOutput = (file?: string): file is undefined | "-" => file === undefined || file === "-";

export async function emit(pieces: Contents, file?: string): Promise<void> {
  if (!isStandardOutput(file)) return writeOutputFile(file, pieces);
  try {
    if (pieces instanceof Uint8Array) return await print(pieces);
    let batch = "";
    for (const piece of pieces) {
      batch += piece;
      if (batch.length < BATCH_CHARACTERS) continue;
      await print(batch);
      batch = "";
    }
    await print(batch);
  } catch (error) {
    rethrowWriteError(error, "to standard output");
  }
}

/** Prints whole lines that are meant for people, so may land in a CI log, where no name may act as a command. */
export function show(lines: Iterable<string>): Promise<void> {
  const safeLines: string[] = [];
  const log = withoutWorkflowCommands({ write: (line) => safeLines.push(line) }, process.env);
  for (const line of lines) log.write(line);
  return emit(safeLines);
}

export function diagnose(severity: "error" | "warning", message: string): void {
  withoutWorkflowCommands(process.stderr, process.env).write(`tslit-results: ${severity}: ${printable(message)}\n`);
}

function print(text: string | Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => process.stdout.write(text, (error) => (error ? reject(error) : resolve())));
}
