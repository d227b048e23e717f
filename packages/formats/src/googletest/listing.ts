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

/** GoogleTest's own rule: "DISABLED_" counts only at the start of a name, or of a part of it after a slash. */
export function isDisabled({ suite, name }: ListedCase): boolean {
  return `/${suite}/${name}`.includes("/DISABLED_");
}
