import { counted, formatNumber } from "../../text/wording.ts";
import type { PageTest } from "../page-types.ts";
import { button, element, note } from "./dom.ts";
import { pagedList } from "./pages.ts";
import type { Report } from "./report.ts";
import { testRow } from "./test-row.ts";

/** More open logs than this would bury the list. */
const FAILURES_OPEN_AT_FIRST = 10;

export interface TestList {
  readonly element: HTMLElement;
  focusSearch(): void;
  reveal(test: PageTest): void;
}

export function createTestList({ tests, codes }: Report): TestList {
  const chosenCodes = new Set<number>();
  const listedCodes = new Set(tests.map(({ code }) => code));
  const search = element("input", { type: "search", placeholder: "Search tests", "aria-label": "Search tests" });
  const inLogs = element("input", { type: "checkbox" });
  const status = element("p", { class: "note", role: "status" });
  const results = element("div");
  const chips = codes.map(({ label, count, tone }, code) => {
    const chip = button(
      { class: `chip ${tone}` },
      () => toggleCode(code),
      element("b", {}, formatNumber(count)),
      ` ${label}`,
    );
    chip.hidden = count === 0;
    chip.disabled = !listedCodes.has(code);
    return chip;
  });

  function toggleCode(code: number): void {
    if (!chosenCodes.delete(code)) chosenCodes.add(code);
    update();
  }

  function update(first?: PageTest): void {
    const isFound = searchFor(search.value, inLogs.checked);
    const others = tests.filter(
      (test) => test !== first && (chosenCodes.size === 0 || chosenCodes.has(test.code)) && isFound(test),
    );
    const found = first ? [first].concat(others) : others;
    const failures = found.slice(0, FAILURES_OPEN_AT_FIRST).filter(({ code }) => codes[code]!.tone === "bad");
    const open = new Set(first ? [first] : failures);
    for (const [code, chip] of chips.entries()) chip.setAttribute("aria-pressed", String(chosenCodes.has(code)));
    status.textContent =
      (found.length < tests.length ? `${formatNumber(found.length)} of ` : "") + counted(tests.length, "test");
    results.replaceChildren(
      found.length > 0
        ? pagedList("rows", found, (test) => testRow(test, codes, open.has(test)))
        : note("No test matches."),
    );
  }

  search.addEventListener("input", () => update());
  inLogs.addEventListener("change", () => update());
  update();
  return {
    element: element(
      "div",
      {},
      element("div", { class: "toolbar", role: "group", "aria-label": "Filter by result" }, ...chips),
      element("div", { class: "toolbar" }, search, element("label", {}, inLogs, " in logs too"), status),
      results,
    ),
    focusSearch() {
      search.focus();
      search.select();
    },
    reveal(test) {
      chosenCodes.clear();
      search.value = test.name;
      update(test);
      results.querySelector("summary")!.focus();
    },
  };
}

/** Every word of the query must be there, in any case. */
function searchFor(query: string, inLogs: boolean): (test: PageTest) => boolean {
  const words = query
    .split(/\s+/)
    .filter(Boolean)
    .map((word) => new RegExp(word.replace(/\W/g, "\\$&"), "i"));
  return ({ name, log = "" }) => words.every((word) => word.test(name) || (inLogs && word.test(log)));
}
