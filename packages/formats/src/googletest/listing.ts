export interface ListedCase {
  readonly suite: string;
  readonly name: string;
}

const SUITE_LINE = /^(\S.*?)\.(?: {2}# TypeParam = .*)?$/s;
const CASE_LINE = /^ {2}(\S.*?)(?: {2}# GetParam\(\) = .*)?$/s;

/** Reads the output of --gtest_list_tests, where each "Suite." is followed by its cases, indented by two spaces. */
export function parseListing(output: string): ListedCase[] {
  const cases = new Map<string, ListedCase>();
  let suite: string | undefined;
  for (const line of output.split(/\r?\n/)) {
    const name = CASE_LINE.exec(line)?.[1];
    if (name === undefined) suite = SUITE_LINE.exec(line)?.[1];
    else if (suite !== undefined) cases.set(`${suite}.${name}`, { suite, name });
  }
  return [...cases.values()];
}

/** No macro makes such a name. It may be registered by hand, or be two lines of the program's own output. */
export function looksLikeChatter({ suite, name }: ListedCase): boolean {
  return /[\s.]/.test(suite) || /\s/.test(name);
}

/** `unasked` is what the program listed under a filter that matches no case. If that is all, it ignores filters. */
export function withoutChatter(listed: readonly ListedCase[], unasked: readonly ListedCase[]): readonly ListedCase[] {
  if (unasked.length >= listed.length) return listed;
  const chatter = new Set(unasked.filter(looksLikeChatter).map(({ suite, name }) => `${suite}.${name}`));
  return listed.filter(({ suite, name }) => !chatter.has(`${suite}.${name}`));
}

/** GoogleTest's own rule: "DISABLED_" counts only at the start of a name, or of a part of it after a slash. */
export function isDisabled({ suite, name }: ListedCase): boolean {
  return `/${suite}/${name}`.includes("/DISABLED_");
}
