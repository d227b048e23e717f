import { describeError, readTextFile, UserError } from "@tslit/base";

/** A message for what `file` threw, led by the innermost place in its stack that is in one of `userFiles`. */
export function userErrorFrom(error: unknown, file: string, userFiles: readonly string[]): UserError {
  const message = describeThrown(error);
  if (error instanceof UserError && isLocated(message)) return error;
  const { stack, loc } = Object(error) as { stack?: unknown; loc?: { line?: number } };
  // `loc` is the transpiler's account of a syntax error.
  const place = loc?.line === undefined ? placeInStack(stack, userFiles) : `${file}:${loc.line}`;
  return new UserError(`${place ?? file}: ${loc ? `syntax error: ${message}` : message}`);
}

export function cannotImport(specifier: string, importer: string, reason: string): UserError {
  return new UserError(`${placeOfText(importer, specifier)}: cannot import "${specifier}": ${reason}`);
}

/** "file:line" of the first line that has `text`, not counting lines that start a comment. */
export function placeOfText(file: string, text: string): string {
  const lines = readTextFile(file).split("\n");
  return `${file}:${lines.findIndex((line) => line.includes(text) && !/^\s*(\/[/*]|\*)/.test(line)) + 1 || 1}`;
}

/** "file:line" of the first frame that is in one of `files`. */
export function placeInStack(stack: unknown, files: readonly string[]): string | undefined {
  for (const frame of typeof stack === "string" ? stack.split("\n") : []) {
    for (const file of files) {
      const at = frame.indexOf(`${file}:`);
      const line = at < 0 ? undefined : /^\d+/.exec(frame.slice(at + file.length + 1));
      if (line) return `${file}:${line[0]}`;
    }
  }
  return undefined;
}

function describeThrown(error: unknown): string {
  const { message } = Object(error) as { message?: unknown };
  return typeof message === "string" ? message : describeError(error);
}

function isLocated(message: string): boolean {
  return /^(\/|[A-Za-z]:\\)[^\n]*?: /.test(message);
}
