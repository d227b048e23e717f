import fs from "node:fs";
import path from "node:path";
import { realPath, toUtf8 } from "@tslit/base";
import { CannotUpdate } from "@tslit/formats";
import { Secrets } from "@tslit/shell";
import { pathPattern } from "../checks/escape.ts";
import type { Edit } from "../files/journal.ts";
import { textOf } from "../files/lines.ts";
import { displayPath } from "../files/paths.ts";
import type { Subject } from "./subject.ts";

const CHECKOUT_MARKS = [".git", ".hg", ".svn", ".jj"];

/** The folders whose paths would be different in another checkout, or in another run. */
export function localFolders({ test, context }: Subject): string[] {
  const { sourceRoot, execRoot } = test.suite;
  const own = [path.dirname(test.sourcePath), path.dirname(context.tempBase(test)), test.execDirectory];
  const named = [...own, sourceRoot, execRoot, context.environment(test).TMPDIR ?? sourceRoot];
  const roots = [sourceRoot, execRoot].flatMap((root) => [root, realPath(root)]);
  return [...new Set([...named, ...named.map(realPath), ...roots.flatMap(foldersAbove)])];
}

/** Finds those folders and `%t` in text that has one character for each byte. */
export function localPaths(subject: Subject): RegExp {
  const scratch = `${subject.context.tempBase(subject.test)}.tmp`;
  return pathPattern([scratch, realPath(scratch), ...localFolders(subject)]);
}

/** An expectation with such a path would fail for everybody else, and one with a secret would give it away. */
export function requirePortable({ file, before, after }: Edit, subject: Subject): void {
  const holdsSecret = (bytes: Buffer | undefined): boolean => hideSecrets(textOf(bytes), subject) !== textOf(bytes);
  if (holdsSecret(after) && !holdsSecret(before))
    throw new CannotUpdate(`${displayPath(file)} would hold the value of a variable that --pass-env names`);
  const paths = localPaths(subject);
  const pathsIn = (bytes: Buffer): string[] => toUtf8(bytes).toString("latin1").match(paths) ?? [];
  const known = new Set(before && pathsIn(before));
  const added = after && pathsIn(after).find((each) => !known.has(each));
  if (added === undefined) return;
  throw new CannotUpdate(
    `${displayPath(file)} would hold the path ${Buffer.from(added, "latin1").toString()}, which is different in another checkout; take it out of the output with sed, or use FileCheck`,
  );
}

function hideSecrets(text: string, { test, context }: Subject): string {
  return new Secrets({ env: context.environment(test), secretVariables: context.settings.secretVariables }).hide(text);
}

/** A project's sources and build stand beside its tests. A top folder such as /tmp or /usr is the same anywhere. */
function foldersAbove(folder: string): string[] {
  const parent = path.dirname(folder);
  if (parent === path.dirname(parent)) return [];
  const isTop = path.dirname(parent) === path.parse(parent).root;
  const isProject = parent === process.cwd() || CHECKOUT_MARKS.some((mark) => fs.existsSync(path.join(parent, mark)));
  return isTop && (!isProject || parent === "/tmp") ? [] : [parent, ...foldersAbove(parent)];
}
