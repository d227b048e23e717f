// Both languages backtrack in the same order. They part ways over empty matches and over what a group holds when it
// took no part in the last round of a repeat, so a pattern whose result could depend on either is refused.
import { canBeEmpty, childrenOf, TranslationError, type RegexNode } from "./syntax.ts";

/** Throws unless JavaScript finds the same matches as Python, with the same text in each of `usedGroups`. */
export function assertSameInJavaScript(root: RegexNode, usedGroups: ReadonlySet<number>): void {
  // After an empty match Python looks for a longer one at the same place, where JavaScript moves on.
  if (mayTryEmptyFirst(root)) {
    throw new TranslationError("a pattern that prefers an empty match to a longer one is not supported");
  }
  check(root, new Set(), usedGroups);
}

/** The groups that the back-references in `node` name. */
export function referencedGroups(node: RegexNode): number[] {
  return node.kind === "reference" ? [node.group] : childrenOf(node).flatMap(referencedGroups);
}

function mayTryEmptyFirst(node: RegexNode): boolean {
  if (node.kind === "look" || !canBeEmpty(node)) return false;
  if (node.kind === "repeat" && node.lazy) return true;
  if (node.kind === "choice" && node.branches.slice(0, -1).some(canBeEmpty)) return true;
  return childrenOf(node).some(mayTryEmptyFirst);
}

/** Takes the groups that are sure to have matched before `node`, and returns those that are sure to after it. */
function check(node: RegexNode, matched: ReadonlySet<number>, used: ReadonlySet<number>): ReadonlySet<number> {
  switch (node.kind) {
    case "sequence":
      return node.items.reduce((before, item) => check(item, before, used), matched);
    case "choice":
      for (const branch of node.branches) check(branch, matched, used);
      return matched;
    case "capture":
      return used.has(node.group)
        ? new Set(check(node.body, matched, used)).add(node.group)
        : check(node.body, matched, used);
    case "atomic":
      return check(node.body, matched, used);
    case "reference":
      if (matched.has(node.group)) return matched;
      throw new TranslationError(
        `a back-reference to group ${node.group}, which may not have matched, is not supported`,
      );
    case "look": {
      // JavaScript matches a look-behind from right to left.
      if (node.negated || (node.behind && dependsOnDirection(node.body))) {
        refuseGroups(groupsIn(node.body), used, "inside this look-around");
      }
      return check(node.body, matched, used);
    }
    case "repeat": {
      const after = check(node.body, matched, used);
      if (node.max > 1) {
        // An empty round ends a repeat in Python, where JavaScript looks for a longer one.
        if (mayTryEmptyFirst(node.body)) {
          throw new TranslationError("a repeat of something that prefers an empty match is not supported");
        }
        if (canBeEmpty(node.body)) refuseGroups(groupsIn(node.body), used, "in a repeat of what can be empty");
        const skippable = groupsIn(node.body).filter((group) => !after.has(group));
        refuseGroups(skippable, used, "that a round of a repeat can skip");
      }
      return node.min > 0 ? after : matched;
    }
    default:
      return matched;
  }
}

function dependsOnDirection(node: RegexNode): boolean {
  return ["repeat", "reference", "choice"].includes(node.kind) || childrenOf(node).some(dependsOnDirection);
}

function groupsIn(node: RegexNode): number[] {
  return [...(node.kind === "capture" ? [node.group] : []), ...childrenOf(node).flatMap(groupsIn)];
}

function refuseGroups(groups: readonly number[], used: ReadonlySet<number>, where: string): void {
  const group = groups.find((candidate) => used.has(candidate));
  if (group !== undefined) throw new TranslationError(`using group ${group}, a group ${where}, is not supported`);
}
