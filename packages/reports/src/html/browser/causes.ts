import { counted, formatNumber } from "../../text/wording.ts";
import type { PageCause, PageData } from "../page-types.ts";
import { element, folded, note } from "./dom.ts";
import { pagedList } from "./pages.ts";
import { testRow } from "./test-row.ts";

/** Each cause is folded. It opens on its tests, with the first of them open as the example. */
export function causesView({ causes, tests, codes }: PageData): HTMLElement {
  const row = ({ title, isNew, members }: PageCause): HTMLElement =>
    folded(
      [
        element("span", { class: "badge bad" }, counted(members.length, "test")),
        element("bdi", { class: "name" }, title),
        isNew && element("span", { class: "badge new" }, "NEW"),
      ],
      () => [pagedList("rows", members, (at) => testRow(tests[at]!, codes, at === members[0]))],
      false,
    );
  const newCount = causes.filter(({ isNew }) => isNew).length;
  const heading = counted(causes.length, "cause") + (newCount > 0 ? `, ${formatNumber(newCount)} of them new` : "");
  return element("div", {}, element("div", { class: "caption" }, note(heading)), pagedList("rows", causes, row));
}
