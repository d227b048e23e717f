import { lintWrapper } from "./lint-wrapper.ts";

export { formatFinding, type Finding } from "./finding.ts";
export { lintTests } from "./lint.ts";
export { lintWrapper };
export const strictWrapper = lintWrapper({ strict: true });
