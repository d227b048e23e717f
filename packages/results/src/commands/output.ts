import { printable } from "../wording.ts";
import { rethrowWriteError, writeOutputFile } from "../write-file.ts";

const BATCH_CHARACTERS = 1 << 16;

/** Writes to `file`, or to standard output when there is none or it is "-". */
export async function emit(pieces: Iterable<string>, file?: string): Promise<void> {
  if (file !== undefined && file !== "-") return writeOutputFile(file, pieces);
  try {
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

export function diagnose(severity: "error" | "warning", message: string): void {
  process.stderr.write(`tslit-results: ${severity}: ${printable(message)}\n`);
}

function print(text: string): Promise<void> {
  return new Promise((resolve, reject) => process.stdout.write(text, (error) => (error ? reject(error) : resolve())));
}
