import { formatNumber } from "../../text/wording.ts";
import { button, element } from "./dom.ts";

const PAGE_SIZE = 100;

/**
 * Puts the first rows in `list`, and returns a button that adds more. Only these rows are ever in the document, which
 * keeps the page quick however many tests there are.
 */
export function fillInPages<Item>(list: Element, items: readonly Item[], render: (item: Item) => Element): HTMLElement {
  const more = button({ class: "more" }, () => {
    const [first] = addPage();
    first?.querySelector<HTMLElement>("[data-row]")?.focus();
  });
  let shown = 0;
  function addPage(): Element[] {
    const rows = items.slice(shown, shown + PAGE_SIZE).map(render);
    list.append(...rows);
    shown += rows.length;
    more.hidden = shown === items.length;
    more.textContent = `Show more (${formatNumber(items.length - shown)} left)`;
    return rows;
  }
  addPage();
  return more;
}

export function pagedList<Item>(style: string, items: readonly Item[], render: (item: Item) => Element): HTMLElement {
  const list = element("ul", { class: style });
  return element(
    "div",
    {},
    list,
    fillInPages(list, items, (item) => element("li", {}, render(item))),
  );
}
