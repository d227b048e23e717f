import { constants } from "node:os";
import { describeError } from "@tslit/base";

/** Where the C library's wording, which tests match on, is not Node's. */
const C_LIBRARY_REASONS: Readonly<Record<string, string>> = {
  EEXIST: "File exists",
  EISDIR: "Is a directory",
  ELOOP: "Too many levels of symbolic links",
  ENAMETOOLONG: "File name too long",
  ENOEXEC: "Exec format error",
};

/** An error like those of Node's own system calls. */
export function systemError(errno: number): NodeJS.ErrnoException {
  const code = Object.entries(constants.errno).find(([, value]) => value === errno)?.[0];
  return Object.assign(new Error(code), { code, errno: -errno });
}

export function isSystemError(error: unknown): error is NodeJS.ErrnoException & { errno: number } {
  return typeof (error as NodeJS.ErrnoException | undefined)?.errno === "number";
}

/** "No such file or directory", as LLVM's tools put it. */
export function reasonFor(error: unknown): string {
  if (!isSystemError(error)) return describeError(error);
  return C_LIBRARY_REASONS[error.code ?? ""] ?? describeError(error).replace(/^./, (first) => first.toUpperCase());
}

/** "[Errno 2] No such file or directory: 'name'", as lit's built-ins put it. */
export function describeFileError(error: unknown, file: string): string {
  return `${isSystemError(error) ? `[Errno ${numberOf(error)}] ` : ""}${reasonFor(error)}: '${file}'`;
}

/** On Windows, Node has numbers of its own. */
function numberOf({ code, errno }: NodeJS.ErrnoException & { errno: number }): number {
  return constants.errno[code as keyof typeof constants.errno] ?? Math.abs(errno);
}
