import { DATA_ELEMENT_ID, type PageData } from "../page-types.ts";
import { causesView } from "./causes.ts";
import { comparisonView } from "./comparison.ts";
import { element } from "./dom.ts";
import { header } from "./header.ts";
import { installShortcuts, shortcutHelp } from "./keyboard.ts";
import { measuresView, metricSeries, timeSeries } from "./measures.ts";
import type { Report } from "./report.ts";
import { createTabs, type Tab } from "./tabs.ts";
import { createTestList } from "./test-list.ts";
import { isOnTimeline, timelineView } from "./timeline.ts";

const data = JSON.parse(document.getElementById(DATA_ELEMENT_ID)!.textContent) as PageData;
const report: Report = {
  ...data,
  reveal(test) {
    tabs.show("Tests");
    testList.reveal(test);
  },
};
const testList = createTestList(report);
const tabs = createTabs(tabsWithContent());

document.body.append(header(report), tabs.element, element("footer", {}, shortcutHelp()));
installShortcuts({
  showTab: tabs.showAt,
  search() {
    tabs.show("Tests");
    testList.focusSearch();
  },
});

function tabsWithContent(): Tab[] {
  const { tests, comparison } = report;
  const metrics = metricSeries(tests);
  const hasTimes = tests.some(({ seconds }) => seconds !== undefined);
  const all: (Tab | false | undefined)[] = [
    report.causes.length > 0 && { title: "Causes", render: () => causesView(report) },
    { title: "Tests", render: () => testList.element },
    comparison && { title: "Comparison", render: () => comparisonView(comparison) },
    hasTimes && { title: "Slowest", render: () => measuresView(report, [timeSeries(tests)]) },
    tests.some(isOnTimeline) && { title: "Timeline", render: () => timelineView(report) },
    metrics.length > 0 && { title: "Metrics", render: () => measuresView(report, metrics) },
  ];
  return all.filter((tab) => !!tab);
}
