import path from "node:path";
import {
  parseNameList,
  readNameFile,
  TestIndex,
  type Diagnose,
  type Discovery,
  type ListEntry,
  type TestRunOptions,
} from "@tslit/core";
import type { ResolvedOptions } from "./options.ts";

const LISTS = {
  xfail: ["--xfail", "LIT_XFAIL"],
  xfailNot: ["--xfail-not", "LIT_XFAIL_NOT"],
  unsupported: ["--unsupported", "LIT_UNSUPPORTED"],
  unsupportedNot: ["--unsupported-not", "LIT_UNSUPPORTED_NOT"],
} as const;

type ListedTests = Pick<TestRunOptions, "xfail" | "xfailNot" | "unsupported" | "quarantined">;

/** The tests that the options list. Names each entry that is known to match none. */
export async function listedTests(
  discovery: Discovery,
  options: ResolvedOptions,
  diagnose: Diagnose,
): Promise<ListedTests> {
  const { cwd, env, quarantine } = options;
  let index: TestIndex | undefined;
  const match = async (entries: readonly ListEntry[]): Promise<Map<string, ListEntry>> => {
    const listed = new Map<string, ListEntry>();
    for (const entry of entries) {
      index ??= new TestIndex(discovery.tests, cwd);
      for (const [text, tests] of await index.findEach(entry.text)) {
        for (const { name } of tests) if (!listed.has(name)) listed.set(name, entry);
        const suites = tests.length > 0 ? [] : index.suitesFor(text);
        if (suites.length === 0 || !suites.every((suite) => discovery.wholeSuites.has(suite))) continue;
        const place = entry.place ? `${path.relative(cwd, entry.place.file)}:${entry.place.line}: ` : "";
        diagnose("warning", `${place}${entry.option} lists '${text}', which matches no test`);
      }
    }
    return listed;
  };
  const listedBy = (key: keyof typeof LISTS): Promise<Map<string, ListEntry>> => {
    const [option, variable] = LISTS[key];
    return match(
      (options[key] ?? []).flatMap((list) => parseNameList(list, list === env[variable] ? variable : option, cwd)),
    );
  };

  const unsupported = new Set((await listedBy("unsupported")).keys());
  for (const name of (await listedBy("unsupportedNot")).keys()) unsupported.delete(name);
  const quarantined = quarantine === undefined ? [] : readNameFile(quarantine.replace(/^@/, ""), "--quarantine", cwd);
  return {
    xfail: await listedBy("xfail"),
    xfailNot: new Set((await listedBy("xfailNot")).keys()),
    unsupported,
    quarantined: new Set((await match(quarantined)).keys()),
  };
}
