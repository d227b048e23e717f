export { formatFinding, type Finding } from "./findings/finding.ts";
export { lintTests } from "./lint.ts";
export { lintWrapper } from "./lint-wrapper.ts";
