export interface ResultCode {
  /** As in a result line: "XFAIL". */
  readonly name: string;
  /** As in the summary: "Expectedly Failed". */
  readonly label: string;
  readonly isFailure: boolean;
}

/** In the order of the summary. */
export const RESULT_CODES = {
  EXCLUDED: { name: "EXCLUDED", label: "Excluded", isFailure: false },
  SKIPPED: { name: "SKIPPED", label: "Skipped", isFailure: false },
  UNSUPPORTED: { name: "UNSUPPORTED", label: "Unsupported", isFailure: false },
  PASS: { name: "PASS", label: "Passed", isFailure: false },
  FLAKYPASS: { name: "FLAKYPASS", label: "Passed With Retry", isFailure: false },
  XFAIL: { name: "XFAIL", label: "Expectedly Failed", isFailure: false },
  UNRESOLVED: { name: "UNRESOLVED", label: "Unresolved", isFailure: true },
  TIMEOUT: { name: "TIMEOUT", label: "Timed Out", isFailure: true },
  FAIL: { name: "FAIL", label: "Failed", isFailure: true },
  XPASS: { name: "XPASS", label: "Unexpectedly Passed", isFailure: true },
} as const satisfies Record<string, ResultCode>;

export type ResultCodeName = keyof typeof RESULT_CODES;
