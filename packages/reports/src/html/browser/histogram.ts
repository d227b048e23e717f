import { counted } from "../../text/wording.ts";
import { element, sized } from "./dom.ts";

const BIN_COUNT = 40;
const LABEL_COUNT = 5;
/** Values that span more than this factor get a logarithmic axis, or nearly all would fall in the first bin. */
const WIDEST_LINEAR_SPAN = 50;

/** `values` are in rising order. */
export function histogram(values: readonly number[], format: (value: number) => string): HTMLElement {
  const least = values[0]!;
  const most = values.at(-1)!;
  if (least === most) return element("div");
  const isLogarithmic = least > 0 && most / least > WIDEST_LINEAR_SPAN;
  const [toAxis, fromAxis] = isLogarithmic ? [Math.log, Math.exp] : [Number, Number];
  const span = toAxis(most) - toAxis(least);
  const label = (share: number): string => format(fromAxis(toAxis(least) + share * span));

  const bins = new Array<number>(BIN_COUNT).fill(0);
  for (const value of values) {
    bins[Math.min(BIN_COUNT - 1, Math.floor((BIN_COUNT * (toAxis(value) - toAxis(least))) / span))]!++;
  }
  const tallest = Math.max(...bins);
  const columns = bins.map((count, at) => {
    const title = `${label(at / BIN_COUNT)} to ${label((at + 1) / BIN_COUNT)}: ${counted(count, "value")}`;
    return sized(element("span", { title, class: count > 0 ? "filled" : "" }), count / tallest);
  });
  const description = `Histogram from ${format(least)} to ${format(most)}`;
  return element(
    "div",
    { class: "histogram", role: "img", "aria-label": description },
    element("div", { class: "columns" }, ...columns),
    axis(LABEL_COUNT, label),
  );
}

/** Evenly spaced labels. `label` is given the share of the way along, from 0 to 1. */
export function axis(count: number, label: (share: number) => string): HTMLElement {
  const ticks = Array.from({ length: count }, (_, at) => element("span", {}, label(at / (count - 1))));
  return element("div", { class: "axis" }, ...ticks);
}
