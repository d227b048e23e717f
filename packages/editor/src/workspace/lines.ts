import { toUtf8 } from "@tslit/base";

/** As the protocol counts them. Line n is at n - 1. */
export function linesOf(bytes: Uint8Array = new Uint8Array()): string[] {
  return toUtf8(bytes)
    .toString()
    .split(/\r\n?|\n/);
}
