import { lintWrapper } from "./lint-wrapper.ts";

export { formatFinding, type Finding } from "./findings/finding.ts";
export { lintTests } from "./lint.ts";
export { lintWrapper };
export const strictWrapper = lintWrapper({ strict: true });
