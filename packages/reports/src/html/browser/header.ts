import type { PageData } from "../page-types.ts";
import { button, element, note, sized } from "./dom.ts";

export function header({ verdict, facts, startedAtMs, warnings, codes, comparison }: PageData): HTMLElement {
  const started = startedAtMs === undefined ? [] : [new Date(startedAtMs).toLocaleString()];
  const shares = codes
    .filter(({ name, count }) => count > 0 && name !== "EXCLUDED")
    .map(({ tone, label, count }) => sized(element("span", { class: tone, title: `${label}: ${count}` }), count));
  return element(
    "header",
    {},
    element("div", { class: "spread" }, element("h1", { class: verdict.tone }, verdict.text), themeButton()),
    note([...facts, ...started].join(" · ")),
    comparison && note(`Against the baseline: ${comparison.headline}`),
    element("div", { class: "shares", "aria-hidden": "true" }, ...shares),
    ...warnings.map((warning) => element("p", { class: "callout warning", role: "alert" }, warning)),
  );
}

/** The page starts in the system's theme. */
function themeButton(): HTMLElement {
  let isDark = matchMedia("(prefers-color-scheme: dark)").matches;
  const label = (): string => (isDark ? "Light theme" : "Dark theme");
  const toggle = button({}, switchTheme, label());
  function switchTheme(): void {
    isDark = !isDark;
    document.documentElement.style.colorScheme = isDark ? "dark" : "light";
    toggle.textContent = label();
  }
  return toggle;
}
