export type Child = Node | string | false | undefined;
type Attributes = Readonly<Record<string, string>>;

/** Every element is made here or in `svg`. A string child is always a text node, so users' text is never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: readonly Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes,
  ...children: readonly Child[]
): SVGElementTagNameMap[Tag] {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function button(attributes: Attributes, onClick: () => void, ...children: readonly Child[]): HTMLButtonElement {
  const made = element("button", { type: "button", ...attributes }, ...children);
  made.addEventListener("click", onClick);
  return made;
}

/** Gives the style sheet a number, as `var(--size)`. The page's policy forbids style attributes. */
export function sized<Made extends HTMLElement>(made: Made, size: number): Made {
  made.style.setProperty("--size", String(size));
  return made;
}

/** A row that opens. Its details are made when it first does. */
export function folded(summary: readonly Child[], details: () => readonly Child[], isOpen: boolean): HTMLElement {
  const row = element("details", {}, element("summary", { "data-row": "" }, ...summary));
  const addDetails = (): void => row.append(element("div", { class: "details" }, ...details()));
  if (isOpen) addDetails();
  else row.addEventListener("toggle", addDetails, { once: true });
  row.open = isOpen;
  return row;
}

export const note = (text: string): HTMLElement => element("p", { class: "note" }, text);

function fill<Made extends Element>(made: Made, attributes: Attributes, children: readonly Child[]): Made {
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children.filter((child) => child !== false && child !== undefined));
  return made;
}
