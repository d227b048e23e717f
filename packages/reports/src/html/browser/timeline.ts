import { groupBy } from "../../runs/group-by.ts";
import { counted, formatSeconds } from "../../text/wording.ts";
import type { PageTest } from "../page-types.ts";
import { button, element, note, sized } from "./dom.ts";
import { axis } from "./histogram.ts";
import { endOf, laneView, type TimedTest } from "./lane.ts";
import { pagedList } from "./pages.ts";
import type { Report } from "./report.ts";
import { placeOf } from "./test-row.ts";

const GREATEST_ZOOM = 64;
const HINT = "Point at a test, or step through a lane with ← and →. Click or press Enter to open it.";

export function isOnTimeline(test: PageTest): test is TimedTest {
  return test.startSeconds !== undefined && test.seconds !== undefined;
}

/** A lane for each worker of each shard. Every shard's time counts from its own start. */
export function timelineView(report: Report): HTMLElement {
  const tests = report.tests.filter(isOnTimeline).sort(inLaneOrder);
  const lanes = [...groupBy(tests, placeOf).values()];
  const totalSeconds = tests.reduce((latest, test) => Math.max(latest, endOf(test)), 0) || 1;
  const busyShare = tests.reduce((sum, { seconds }) => sum + seconds, 0) / (totalSeconds * lanes.length);
  const status = element("p", { class: "note pointed", role: "status" }, HINT);
  const scroller = element("div", { class: "timeline" });
  let zoom = 1;

  function describe({ code, name, seconds, startSeconds }: TimedTest): void {
    status.textContent = `${report.codes[code]!.name}: ${name} · ${formatSeconds(seconds)}, from ${formatSeconds(startSeconds)}`;
  }

  function zoomBy(factor: number): void {
    const middle = (scroller.scrollLeft + scroller.clientWidth / 2) / scroller.scrollWidth;
    zoom = Math.min(GREATEST_ZOOM, Math.max(1, zoom * factor));
    const ticks = axis(4 * zoom + 1, (share) => formatSeconds(share * totalSeconds));
    const rows = pagedList("lanes", lanes, (lane) => laneView(lane, { report, totalSeconds, zoom, describe }));
    scroller.replaceChildren(sized(element("div", {}, ticks, rows), zoom));
    scroller.scrollLeft = middle * scroller.scrollWidth - scroller.clientWidth / 2;
  }

  zoomBy(1);
  const toolbar = element(
    "div",
    { class: "toolbar" },
    button({}, () => zoomBy(2), "Zoom in"),
    button({}, () => zoomBy(0.5), "Zoom out"),
    note(`${counted(lanes.length, "worker")}, busy ${Math.round(100 * busyShare)}% of the time`),
  );
  return element("div", {}, toolbar, status, scroller);
}

function inLaneOrder(left: TimedTest, right: TimedTest): number {
  return (
    (left.shard ?? 0) - (right.shard ?? 0) ||
    (left.worker ?? 0) - (right.worker ?? 0) ||
    left.startSeconds - right.startSeconds
  );
}
