import fs from "node:fs";
import { orUndefined, readBytes } from "@tslit/base";
import { readRegularFile } from "../io/read-all.ts";
import type { Launch } from "../programs/launch.ts";

/** A server is started with two of these, and the others change what that does. */
const LOADER_SWITCHES = ["LD_PRELOAD", "LD_BIND_NOW", "LD_AUDIT", "LD_BIND_NOT"];
const HEAD_BYTES = 4096;
const SET_ID_BITS = 0o6000;
/** Offsets in a 64-bit ELF file. */
const ELF = { class: 4, machine: 18, headersAt: 32, headerSize: 54, headerCount: 56, segmentAt: 8, segmentSize: 32 };
const LOADER_SEGMENT = 3;

/** Why no server could stand in for this launch, whatever its program does. */
export function coldReasonForLaunch({ executable, env }: Launch): string | undefined {
  if (!executable.startsWith("/")) return "its path is relative";
  const name = LOADER_SWITCHES.find((each) => each in env);
  return name && `${name} is set`;
}

/** Why the file is not a program that takes its loader from where `tracer` does. */
export function coldReasonForFile(executable: string, tracer: string): string | undefined {
  try {
    const stats = fs.statSync(executable);
    if (!stats.isFile()) return "it is not a program";
    if (stats.mode & SET_ID_BITS) return "it runs as another user or group";
    const head = readAt(executable, 0, HEAD_BYTES);
    const ours = readAt(tracer, 0, HEAD_BYTES);
    if (isScript(executable)) return "it is a script";
    if (head.toString("latin1", 0, 4) !== "\x7fELF") return "it is not a program";
    if (head[ELF.class] !== ours[ELF.class] || head.readUInt16LE(ELF.machine) !== ours.readUInt16LE(ELF.machine))
      return "it is for another processor";
    const loader = loaderOf(executable, head);
    if (loader === undefined) return "it is linked statically";
    return loader === loaderOf(tracer, ours) ? undefined : "it does not use this system's C library";
  } catch {
    return "it cannot be read";
  }
}

export function isScript(executable: string): boolean {
  return orUndefined(() => readRegularFile(executable, 2))?.toString() === "#!";
}

function loaderOf(file: string, head: Buffer): string | undefined {
  const size = head.readUInt16LE(ELF.headerSize);
  const headers = readAt(file, Number(head.readBigUInt64LE(ELF.headersAt)), size * head.readUInt16LE(ELF.headerCount));
  for (let at = 0; at < headers.length; at += size) {
    if (headers.readUInt32LE(at) !== LOADER_SEGMENT) continue;
    const field = (offset: number): number => Number(headers.readBigUInt64LE(at + offset));
    return readAt(file, field(ELF.segmentAt), field(ELF.segmentSize)).toString().split("\0")[0];
  }
  return undefined;
}

function readAt(file: string, position: number, length: number): Buffer {
  return readBytes(file, Math.min(length, HEAD_BYTES), position);
}
