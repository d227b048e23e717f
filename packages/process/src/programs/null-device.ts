import fs from "node:fs";
import path from "node:path";

const NULL_DEVICE = "/dev/null";

export function namesNullDevice(argv: readonly string[], platform = process.platform): boolean {
  return platform === "win32" && argv.some((argument) => argument.includes(NULL_DEVICE));
}

/**
 * Calls `run` with an empty temporary file wherever an argument has /dev/null in it, as lit does. Windows' own NUL
 * would not do for a program that renames its output into place, or adds a suffix to the name.
 */
export async function withNullFiles<Result>(
  argv: readonly string[],
  run: (argv: readonly string[]) => Promise<Result>,
): Promise<Result> {
  const { tmpdir } = await import("node:os");
  const folder = fs.mkdtempSync(path.join(tmpdir(), "tslit-null-"));
  try {
    return await run(
      argv.map((argument, index) => {
        if (!argument.includes(NULL_DEVICE)) return argument;
        const file = path.join(folder, `null${index}`);
        fs.writeFileSync(file, "");
        return argument.split(NULL_DEVICE).join(file);
      }),
    );
  } finally {
    // A background process may still have one open, which is no reason to fail the test.
    await fs.promises.rm(folder, { recursive: true, force: true }).catch(() => {});
  }
}
