import { median } from "../../runs/median.ts";
import { counted, formatNumber, formatSeconds } from "../../text/wording.ts";
import type { PageResult, PageTest } from "../page-types.ts";
import { button, element, note, sized } from "./dom.ts";
import { histogram } from "./histogram.ts";
import { pagedList } from "./pages.ts";
import type { Report } from "./report.ts";
import { testName } from "./test-row.ts";

/** One measure over all the tests that have it. */
export interface Series {
  readonly title: string;
  readonly points: readonly Point[];
  format(value: number): string;
}

interface Point {
  /** The test's name, or its sub-result's. */
  readonly name: string;
  readonly test: PageTest;
  readonly value: number;
}

export function timeSeries(tests: readonly PageTest[]): Series {
  const points = tests.flatMap((test) =>
    test.seconds === undefined ? [] : { name: test.name, test, value: test.seconds },
  );
  return { title: "Time", points, format: formatSeconds };
}

export function metricSeries(tests: readonly PageTest[]): Series[] {
  const byMetric = new Map<string, Point[]>();
  const add = (test: PageTest, name: string, { metrics = {} }: PageResult): void => {
    for (const [metric, value] of Object.entries(metrics)) {
      if (typeof value !== "number") continue;
      if (!byMetric.has(metric)) byMetric.set(metric, []);
      byMetric.get(metric)!.push({ name, test, value });
    }
  };
  for (const test of tests) {
    add(test, test.name, test);
    for (const sub of test.subResults ?? []) add(test, `${test.name}:${sub.name}`, sub);
  }
  return [...byMetric].map(([title, points]) => ({ title, points, format: formatNumber }));
}

/** The spread of a measure and the tests ranked by it, with a choice of measure if there are several. */
export function measuresView(report: Report, all: readonly Series[]): HTMLElement {
  const choice = element("select");
  for (const { title } of all) choice.append(element("option", {}, title));
  const chart = element("div");
  const draw = (): void => chart.replaceChildren(...seriesChart(report, all[choice.selectedIndex]!));
  choice.addEventListener("change", draw);
  draw();
  return element("div", {}, all.length > 1 && element("label", { class: "toolbar" }, "Metric", choice), chart);
}

function seriesChart(report: Report, { title, points, format }: Series): HTMLElement[] {
  const ranked = points.toSorted((left, right) => right.value - left.value);
  const values = ranked.map(({ value }) => value).reverse();
  const total = values.reduce((sum, value) => sum + value, 0);
  const longest = Math.max(-values[0]!, values.at(-1)!) || 1;
  const row = ({ name, test, value }: Point): HTMLElement =>
    button(
      { class: "ranked", "data-row": "" },
      () => report.reveal(test),
      testName(name),
      sized(
        element("span", { class: report.codes[test.code]!.tone === "bad" ? "bar bad" : "bar" }),
        Math.abs(value) / longest,
      ),
      element("span", { class: "value" }, format(value)),
    );
  return [
    element("h2", {}, title),
    note(`${counted(values.length, "value")} · median ${format(median(values))} · total ${format(total)}`),
    histogram(values, format),
    pagedList("rows", ranked, row),
  ];
}
