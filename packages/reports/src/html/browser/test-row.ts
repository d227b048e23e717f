import { formatNumber, formatSeconds, printable } from "../../text/wording.ts";
import type { PageCode, PageTest } from "../page-types.ts";
import { element, note, type Child } from "./dom.ts";
import { logView } from "./log.ts";
import { pagedList } from "./pages.ts";

/** A test or a sub-result. Its details are made when it is first opened. */
export function testRow(test: PageTest, codes: readonly PageCode[], isOpen: boolean): HTMLElement {
  const { name, tone } = codes[test.code]!;
  const summary = element(
    "summary",
    { "data-row": "" },
    element("span", { class: `badge ${tone}` }, name),
    testName(test.name),
    test.seconds !== undefined && element("span", { class: "value" }, formatSeconds(test.seconds)),
  );
  const row = element("details", {}, summary);
  const addDetails = (): void => row.append(element("div", { class: "details" }, ...detailsOf(test, codes)));
  if (isOpen) addDetails();
  else row.addEventListener("toggle", addDetails, { once: true });
  row.open = isOpen;
  return row;
}

/** The suite and the folders are dimmed, so that the eye finds the file. */
export function testName(name: string): HTMLElement {
  const text = printable(name);
  const suiteEnd = text.includes(" :: ") ? text.indexOf(" :: ") + " :: ".length : 0;
  const folderEnd = Math.max(suiteEnd, text.lastIndexOf("/") + 1);
  return element("bdi", { class: "name" }, element("span", {}, text.slice(0, folderEnd)), text.slice(folderEnd));
}

export function placeOf({ shard, worker }: PageTest): string {
  return [shard !== undefined && `shard ${shard}`, worker !== undefined && `worker ${worker + 1}`]
    .filter(Boolean)
    .join(" · ");
}

function detailsOf(test: PageTest, codes: readonly PageCode[]): Child[] {
  const { location, attempts, metrics, subResults, log, isLogLeftOut } = test;
  const facts = [placeOf(test), attempts !== undefined && `${attempts} attempts`].filter(Boolean).join(" · ");
  const noLog = isLogLeftOut ? "The page has no room for this log; the JSON report has it." : "No output.";
  return [
    location !== undefined && element("p", { class: `callout ${codes[test.code]!.tone}` }, location),
    log === undefined ? note(noLog) : logView(log),
    metrics && metricTable(metrics),
    subResults && pagedList("rows", subResults, (sub) => testRow(sub, codes, codes[sub.code]!.tone === "bad")),
    facts !== "" && note(facts),
  ];
}

function metricTable(metrics: Readonly<Record<string, unknown>>): HTMLElement {
  const table = element("dl");
  for (const [name, value] of Object.entries(metrics)) {
    const text =
      typeof value === "number" ? formatNumber(value) : typeof value === "string" ? value : JSON.stringify(value);
    table.append(element("dt", {}, name), element("dd", {}, text));
  }
  return table;
}
