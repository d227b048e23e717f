import path from "node:path";
import { realPath } from "@tslit/base";
import { namedPaths } from "@tslit/formats";
import { namesBelow } from "../files/paths.ts";
import type { Subject } from "./subject.ts";

/** Tells whether the test is a file, or its RUN lines name it or a folder that holds it. A relative path counts if it ends in the file's name. */
export function namesFile(subject: Subject): (file: string) => boolean {
  const names = [subject.test.sourcePath, ...namedPaths(subject.test, subject.context)];
  const places = names
    .filter((name) => path.isAbsolute(name))
    .map((name) => realPath(name.replace(/[^/\\]*[*?].*/, "")));
  const bases = new Set(names.filter((name) => !path.isAbsolute(name)).map((name) => path.basename(name)));
  return (file) =>
    bases.has(path.basename(file)) || places.some((place) => place !== path.dirname(place) && namesBelow(place, file));
}
