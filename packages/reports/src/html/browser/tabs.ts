import { button, element } from "./dom.ts";

export interface Tab {
  readonly title: string;
  /** Called when the tab is first shown. */
  render(): HTMLElement;
}

export interface Tabs {
  readonly element: HTMLElement;
  show(title: string): void;
  showAt(position: number): void;
}

/** The address names the current tab, so that a link or a reload comes back to it. */
export function createTabs(tabs: readonly Tab[]): Tabs {
  const views = new Map<Tab, HTMLElement>();
  const panel = element("div", { role: "tabpanel" });
  const buttons = tabs.map(({ title }, position) => button({ role: "tab" }, () => showAt(position), title));
  const list = element("div", { role: "tablist" }, ...buttons);
  const anchorOf = ({ title }: Tab): string => `#${title.toLowerCase()}`;
  let current = 0;

  function select(position: number): void {
    const tab = tabs[position]!;
    current = position;
    for (const [at, each] of buttons.entries()) {
      each.setAttribute("aria-selected", String(at === position));
      each.tabIndex = at === position ? 0 : -1;
    }
    if (!views.has(tab)) views.set(tab, tab.render());
    panel.setAttribute("aria-label", tab.title);
    panel.replaceChildren(views.get(tab)!);
  }

  function showAt(position: number): void {
    const tab = tabs[position];
    if (tab === undefined) return;
    select(position);
    buttons[position]!.focus();
    location.hash = anchorOf(tab);
  }

  function followAddress(): void {
    const position = Math.max(
      0,
      tabs.findIndex((tab) => anchorOf(tab) === location.hash),
    );
    if (position !== current || views.size === 0) select(position);
  }

  list.addEventListener("keydown", ({ key }) => {
    if (key === "ArrowRight") showAt((current + 1) % tabs.length);
    if (key === "ArrowLeft") showAt((current + tabs.length - 1) % tabs.length);
  });
  addEventListener("hashchange", followAddress);
  followAddress();
  return {
    element: element("main", {}, list, panel),
    show: (title) => showAt(tabs.findIndex((tab) => tab.title === title)),
    showAt,
  };
}
