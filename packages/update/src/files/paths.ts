import path from "node:path";
import { pathInside } from "@tslit/base";

/** The names that lead from `folder` down to `file`. Undefined if it is not inside. */
export function namesBelow(folder: string, file: string): string[] | undefined {
  return pathInside(folder, file)?.split(path.sep);
}

export const displayPath = (file: string): string => namesBelow(process.cwd(), file)?.join("/") ?? file;
