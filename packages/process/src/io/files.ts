import fs from "node:fs";
import { resources } from "../worker/worker-resources.ts";

export function openDescriptor(file: string, flags: number, mode?: number): number {
  const descriptor = fs.openSync(file, flags, mode);
  resources.descriptors.add(descriptor);
  return descriptor;
}

export function closeDescriptor(descriptor: number): void {
  resources.descriptors.delete(descriptor);
  fs.closeSync(descriptor);
}

export function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length;) written += fs.writeSync(descriptor, bytes, written);
}
