import { element } from "./dom.ts";

export interface Actions {
  search(): void;
  showTab(position: number): void;
}

const HELP = { "/": "search", j: "next row", k: "previous row", Enter: "open", "1–6": "tabs" };

/** Rows are the elements with `data-row`. The arrow keys move among them only from one, so that they still scroll. */
export function installShortcuts(actions: Actions): void {
  addEventListener("keydown", (event) => {
    const action = actionFor(event, actions);
    if (action === undefined) return;
    event.preventDefault();
    action();
  });
}

export function shortcutHelp(): HTMLElement {
  const entries = Object.entries(HELP).map(([key, meaning]) =>
    element("span", {}, element("kbd", {}, key), ` ${meaning}`),
  );
  return element("p", { class: "note keys" }, ...entries);
}

function actionFor(event: KeyboardEvent, actions: Actions): (() => void) | undefined {
  const { key, target } = event;
  if (event.ctrlKey || event.metaKey || event.altKey || !(target instanceof Element)) return undefined;
  if (target.matches("input[type=search]"))
    return key === "ArrowDown" || key === "Enter" ? () => moveFocus(1) : undefined;
  if (target.matches("select")) return undefined;
  const isOnRow = target.matches("[data-row]");
  if (key === "j" || (isOnRow && key === "ArrowDown")) return () => moveFocus(1);
  if (key === "k" || (isOnRow && key === "ArrowUp")) return () => moveFocus(-1);
  if (key === "/") return actions.search;
  if (/^[1-6]$/.test(key)) return () => actions.showTab(Number(key) - 1);
  return undefined;
}

function moveFocus(step: 1 | -1): void {
  const rows = [...document.querySelectorAll<HTMLElement>("[data-row], .more:not([hidden])")];
  const side = step === 1 ? Node.DOCUMENT_POSITION_FOLLOWING : Node.DOCUMENT_POSITION_PRECEDING;
  const ahead = rows.filter((row) => (document.activeElement ?? document.body).compareDocumentPosition(row) & side);
  ahead.at(step === 1 ? 0 : -1)?.focus();
}
