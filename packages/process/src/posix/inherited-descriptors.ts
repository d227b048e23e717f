import fs from "node:fs";
import type { Libc } from "./libc.ts";

const STANDARD_DESCRIPTORS = 3;

/**
 * For a C library that cannot close the rest of the descriptors in a child, as musl and glibc before 2.34 cannot. All
 * that Node and tslit open close on exec already, so those that tslit inherited need marking just once.
 */
export function closeInheritedOnExec(libc: Libc): void {
  const names = fs.existsSync("/proc/self/fd") ? fs.readdirSync("/proc/self/fd") : [];
  for (const descriptor of names.map(Number)) if (descriptor >= STANDARD_DESCRIPTORS) libc.setCloseOnExec(descriptor);
}
