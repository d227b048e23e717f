import fc from "fast-check";
import { CannotUpdate } from "@tslit/formats";
import { update, passes } from "../../support/checks.ts";

const RUNS = { seed: 9, numRuns: Number(process.env.PROPERTY_RUNS ?? 200) };
const FRAGMENTS = "a b foo 1 23 %x { {{ }} [ [[ ]] \\ . * é : CHECK: RUN: END. /* */ \x01".split(" ");

const line = fc
  .array(fc.constantFrom(...FRAGMENTS, " ", " ", "\t"), { maxLength: 6 })
  .map((fragments) => fragments.join(""));
const lines = fc.array(line, { maxLength: 8 });
const flags = fc.subarray(["--match-full-lines", "--strict-whitespace", "--ignore-case"]);
const mutations = fc.array(fc.tuple(fc.nat(), fc.nat(1), fc.array(line, { maxLength: 2 })), { maxLength: 3 });

const join = (texts) => texts.map((text) => `${text}\n`).join("");
const mutate = (texts, changes) =>
  changes.reduce((all, [at, removed, added]) => all.toSpliced(at % (all.length + 1), removed, ...added), texts);

function updateOrRefuse(...parameters) {
  try {
    return update(...parameters);
  } catch (error) {
    if (error instanceof CannotUpdate) return undefined;
    throw error;
  }
}

test("a block filled from any output accepts it, and follows it through any change", () => {
  const property = fc.property(lines, mutations, flags, (body, changes, args) => {
    const output = (texts) => join(["<start>", ...texts, "<end>"]);
    const filled = update("before\n# CHECK:\nafter\n", output(body), args);
    expect(passes(filled, output(body), args)).toBe(true);
    expect(filled).not.toMatch(/RUN:|END\.$/m);

    const changed = output(mutate(body, changes));
    const updated = update(filled, changed, args);
    expect(passes(updated, changed, args)).toBe(true);
    expect(updated).toMatch(/^before\n# CHECK: ?<start>\n(?:# CHECK-.*\n)*# CHECK-NEXT: ?<end>\nafter\n$/);
    expect(update(updated, changed, args)).toBe(updated);
  });
  fc.assert(property, RUNS);
});

test("the checks of unchanged lines stay as they are, and the new ones reject the old output", () => {
  const row = fc.record({ kind: fc.constantFrom("", "-NEXT", "-LABEL"), isChanged: fc.boolean() });
  const property = fc.property(fc.array(row, { minLength: 1, maxLength: 12 }), (rows) => {
    const name = (index) => `item_${"abcdefghijkl"[index]}`;
    const checks = (isNew) =>
      rows.map(({ kind, isChanged }, index) => {
        const value = isNew && isChanged ? "new" : "old";
        return `\t; CHECK${index > 0 ? kind : ""}:  ${name(index)} at {{0x[0-9a-f]+}} is ${value}`;
      });
    const output = (isNew) =>
      join(rows.map(({ isChanged }, index) => `${name(index)} at 0x1f is ${isNew && isChanged ? "new" : "old"}`));
    const updated = update(join(checks(false)), output(true));
    expect(updated).toBe(join(checks(true)));
    expect(passes(updated, output(false))).toBe(!rows.some(({ isChanged }) => isChanged));
  });
  fc.assert(property, RUNS);
});

test("any checks are updated so that they pass, with every other line intact, or else refused", () => {
  const suffix = fc.constantFrom("", "", "-NEXT", "-NEXT", "-SAME", "-DAG", "-NOT", "-LABEL", "-COUNT-2", "{LITERAL}");
  const piece = fc.constantFrom("a", "b", "foo", "1", " ", "{{.*}}", "{{[0-9]+}}", "[[V:[a-z]+]]", "[[V]]", "{", "[");
  const directive = fc
    .tuple(suffix, fc.array(piece, { maxLength: 4 }))
    .map(([kind, it]) => `CHECK${kind}: ${it.join("")}`);
  const file = fc.array(fc.oneof({ arbitrary: directive, weight: 5 }, fc.constantFrom("code", "CHECK-EMPTY:")), {
    maxLength: 6,
  });
  const untouchable = (source) => source.split("\n").filter((each) => /^(?:code|CHECK-NOT)/.test(each));
  let updatedCount = 0;
  const property = fc.property(file, lines, flags, (checks, output, args) => {
    const updated = updateOrRefuse(join(checks), join(output), args);
    if (updated === undefined) return;
    updatedCount++;
    expect(passes(updated, join(output), args)).toBe(true);
    expect(untouchable(updated)).toEqual(untouchable(join(checks)));
  });
  fc.assert(property, { ...RUNS, numRuns: RUNS.numRuns * 3 });
  expect(updatedCount).toBeGreaterThan(RUNS.numRuns / 4);
});
