import type { Tone } from "../../text/table.ts";
import { groupBy } from "../../runs/group-by.ts";
import type { PageTest } from "../page-types.ts";
import { element, svg } from "./dom.ts";
import type { Report } from "./report.ts";
import { placeOf } from "./test-row.ts";

export type TimedTest = PageTest & { readonly startSeconds: number; readonly seconds: number };

export interface LaneContext {
  readonly report: Report;
  readonly totalSeconds: number;
  readonly zoom: number;
  /** Called when the pointer or the keys come to a test. */
  describe(test: TimedTest): void;
}

/** The drawing's width at zoom 1, in units of about a pixel. */
const WIDTH = 1000;
/** Failures go on top, so that none is hidden among quick tests. */
const PAINT_ORDER: readonly Tone[] = ["neutral", "good", "warning", "bad"];

export const endOf = (test: TimedTest): number => test.startSeconds + test.seconds;

/** One worker's tests, in order of their start. */
export function laneView(
  tests: readonly TimedTest[],
  { report, totalSeconds, zoom, describe }: LaneContext,
): HTMLElement {
  const unitsPerSecond = (WIDTH * zoom) / totalSeconds;
  const byTone = groupBy(tests, ({ code }) => report.codes[code]!.tone);
  const paths = PAINT_ORDER.map((tone) =>
    svg("path", { class: tone, d: barsPath(byTone.get(tone) ?? [], unitsPerSecond) }),
  );
  const marker = svg("path", { class: "marker" });
  const drawing = svg("svg", { viewBox: `0 0 ${WIDTH * zoom} 1`, preserveAspectRatio: "none" }, ...paths, marker);
  const label = placeOf(tests[0]!) || "tests";
  const lane = element(
    "div",
    { class: "lane", tabindex: "0", role: "group", "aria-label": label, "data-row": "" },
    element("span", {}, label),
    drawing,
  );
  let current = -1;

  function select(position: number): void {
    current = Math.min(tests.length - 1, Math.max(0, position));
    marker.setAttribute("d", barsPath([tests[current]!], unitsPerSecond));
    describe(tests[current]!);
  }

  function selectUnder({ clientX }: MouseEvent): void {
    const { left, width } = drawing.getBoundingClientRect();
    select(tests.findLastIndex(({ startSeconds }) => startSeconds <= (totalSeconds * (clientX - left)) / width));
  }

  drawing.addEventListener("mousemove", selectUnder);
  drawing.addEventListener("click", (event) => {
    selectUnder(event);
    report.reveal(tests[current]!);
  });
  lane.addEventListener("keydown", (event) => {
    const position = { ArrowRight: current + 1, ArrowLeft: current - 1, Home: 0, End: Infinity }[event.key];
    if (position !== undefined) {
      select(position);
      marker.scrollIntoView({ block: "nearest", inline: "nearest" });
    } else if (event.key === "Enter") report.reveal(tests[Math.max(0, current)]!);
    else return;
    event.preventDefault();
  });
  return lane;
}

/** Bars too thin to tell apart are joined, so that the size of the drawing depends on its width and not on the tests. */
function barsPath(tests: readonly TimedTest[], unitsPerSecond: number): string {
  const bars: { left: number; right: number }[] = [];
  for (const test of tests) {
    const left = Math.floor(test.startSeconds * unitsPerSecond);
    const right = Math.max(left + 2, Math.floor(endOf(test) * unitsPerSecond) - 1);
    const last = bars.at(-1);
    if (last && left <= last.right) last.right = Math.max(last.right, right);
    else bars.push({ left, right });
  }
  return bars.map(({ left, right }) => `M${left} 0H${right}V1H${left}Z`).join("");
}
