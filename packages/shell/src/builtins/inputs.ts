import path from "node:path";
import { realPath } from "@tslit/base";
import { locate, openSource, readAll, readRegularFile, standardStreamAt, type Source } from "@tslit/process";
import type { BuiltinContext } from "./builtin.ts";

/** Streams the file that an argument names. "-" is the command's standard input. */
export async function withInput<Result>(
  name: string,
  { stdin, shell }: BuiltinContext,
  use: (source: Source) => Promise<Result>,
): Promise<Result> {
  if (isStdin(name)) return use(stdin);
  const source = await openSource(locate(shell.cwd, name));
  // A named pipe may never end, and a background job must.
  const close = (): void => source.close();
  shell.job?.ending.addEventListener("abort", close);
  try {
    if (shell.job?.ending.aborted) close();
    return await use(source);
  } finally {
    shell.job?.ending.removeEventListener("abort", close);
    source.close();
  }
}

/** All of the file that an argument names. */
export async function readInput(name: string, context: BuiltinContext): Promise<Buffer> {
  return readInputNow(name, context) ?? record(name, await withInput(name, context, readAll), context);
}

/** Undefined if it has to be waited for. */
export function readInputNow(name: string, context: BuiltinContext): Buffer | undefined {
  if (isStdin(name)) return undefined;
  const file = locate(context.shell.cwd, name);
  const standIn = context.recording?.standIns?.[realPath(file)];
  const bytes = standIn === undefined ? readRegularFile(file) : Buffer.from(standIn, "latin1");
  return bytes && record(name, bytes, context);
}

function isStdin(name: string): boolean {
  return name === "-" || standardStreamAt(name) === "stdin";
}

function record(name: string, bytes: Buffer, { findings: { inputs }, shell }: BuiltinContext): Buffer {
  if (inputs === undefined) return bytes;
  // A copy, since a small Buffer would take the whole of Node's pool with it to the main thread.
  if (isStdin(name)) inputs.stdin = new Uint8Array(bytes);
  else inputs.files[path.resolve(shell.cwd, name)] = new Uint8Array(bytes);
  return bytes;
}
