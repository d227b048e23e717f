export { formatFinding, type Finding } from "./findings/finding.ts";
export { inspectTest, type Inspection } from "./inspect.ts";
export { lintTests } from "./lint.ts";
export { lintWrapper } from "./lint-wrapper.ts";
export { checksOf, type Call } from "./readers/reader.ts";
export { leaderOf, patternOf, type PlacedDirective } from "./rules/checks/idle-lines.ts";
