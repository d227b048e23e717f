/** The lit whose files ours match: the `__version__` of a JSON report. */
export const LIT_VERSION = [22, 1, 8] as const;
