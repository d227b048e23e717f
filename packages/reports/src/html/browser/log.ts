import { button, element } from "./dom.ts";

/** The first pattern that matches a line gives its class. */
const LINE_STYLES: readonly (readonly [RegExp, string])[] = [
  [/^(# RUN: at line|# executed command:|RUN: at line|\$ |\+ )/, "command"],
  [/\b(error|fatal error|Assertion .{0,200} failed):?( |$)|^Exit Code: -?[1-9]/, "bad"],
  [/\bwarning: /, "warning"],
  [/^# (\.-|`-)|^--$/, "neutral"],
];

export function logView(log: string): HTMLElement {
  const text = element("pre", { tabindex: "0", "aria-label": "Log" });
  let plain = "";
  for (const line of log.trimEnd().split(/(?<=\n)/)) {
    const style = LINE_STYLES.find(([pattern]) => pattern.test(line.trimEnd()))?.[1];
    if (style === undefined) {
      plain += line;
      continue;
    }
    text.append(plain, element("span", { class: style }, line));
    plain = "";
  }
  text.append(plain);
  return element("div", { class: "log" }, text, copyButton(log, text));
}

export function excerptView(excerpt: string, isDiff: boolean): HTMLElement | undefined {
  const toneOf = (line: string): string => (isDiff && { "-": "bad", "+": "good" }[line[0]!]) || "plain";
  const lines = excerpt.split(/(?<=\n)/).map((line) => element("span", { class: toneOf(line) }, line));
  return excerpt === "" ? undefined : element("pre", { class: "excerpt" }, ...lines);
}

/** A page that is not served securely has no clipboard, so there the button selects the text. */
function copyButton(log: string, text: HTMLElement): HTMLElement {
  const copy = button({}, () => void copyLog(), "Copy");
  async function copyLog(): Promise<void> {
    try {
      await navigator.clipboard.writeText(log);
      copy.textContent = "Copied";
    } catch {
      getSelection()?.selectAllChildren(text);
    }
  }
  return copy;
}
