export { formatFinding, type Finding } from "./finding.ts";
export { lintTests } from "./lint.ts";
export { strictWrapper } from "./strict.ts";
