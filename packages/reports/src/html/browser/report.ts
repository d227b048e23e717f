import type { PageData, PageTest } from "../page-types.ts";

/** What every view is given. */
export interface Report extends PageData {
  /** Goes to a test's row and opens it. */
  reveal(test: PageTest): void;
}
