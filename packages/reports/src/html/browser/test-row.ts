import { formatNumber, formatSeconds, printable } from "../../text/wording.ts";
import type { PageCode, PageTest } from "../page-types.ts";
import { element, folded, note, type Child } from "./dom.ts";
import { excerptView, logView } from "./log.ts";
import { pagedList } from "./pages.ts";

/** A test or a sub-result. */
export function testRow(test: PageTest, codes: readonly PageCode[], isOpen: boolean): HTMLElement {
  const { name, tone } = codes[test.code]!;
  const summary = [
    element("span", { class: `badge ${tone}` }, name),
    testName(test.name),
    test.seconds !== undefined && element("span", { class: "value" }, formatSeconds(test.seconds)),
  ];
  return folded(summary, () => detailsOf(test, codes), isOpen);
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
  const { reason, attempts, metrics, subResults, log, isLogLeftOut } = test;
  const facts = [placeOf(test), attempts !== undefined && `${attempts} attempts`].filter(Boolean).join(" · ");
  const noLog = isLogLeftOut ? "The page has no room for this log; the JSON report has it." : "No output.";
  return [
    reason &&
      element(
        "div",
        { class: `callout ${codes[test.code]!.tone}` },
        reason.text,
        excerptView(reason.excerpt, reason.isDiff),
      ),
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
