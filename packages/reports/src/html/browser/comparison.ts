import type { TableSet, Table } from "../../text/table.ts";
import { formatNumber } from "../../text/wording.ts";
import { element, note } from "./dom.ts";
import { fillInPages } from "./pages.ts";
import { testName } from "./test-row.ts";

export function comparisonView({ tables }: TableSet): HTMLElement {
  return tables.length === 0 ? note("Nothing changed.") : element("div", {}, ...tables.map(section));
}

function section({ title, tone, columns, rows }: Table): HTMLElement {
  const head = element(
    "thead",
    {},
    element("tr", {}, ...columns.map((column) => element("th", { scope: "col" }, column))),
  );
  const body = element("tbody");
  const more = fillInPages(body, rows, (cells) =>
    element("tr", {}, ...cells.map((cell, at) => element("td", {}, columns[at] === "Test" ? testName(cell) : cell))),
  );
  const heading = element(
    "h2",
    { class: tone, tabindex: "-1", "data-row": "" },
    `${title} (${formatNumber(rows.length)})`,
  );
  return element("section", {}, heading, element("div", { class: "table" }, element("table", {}, head, body)), more);
}
