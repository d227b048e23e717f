import type { FailureKind } from "@tslit/base";

export const SHELL_ERROR_STATUS = 127;

/** Ends the whole script with status 127, as in lit: `not`, `||` and `;` do not get past it. */
export class ShellError extends Error {
  constructor(
    message: string,
    /** Unless it says otherwise, the test is "malformed". */
    readonly details: { readonly kind?: FailureKind; readonly unresolved?: boolean } = {},
  ) {
    super(message);
  }
}

export class MissingCommand extends ShellError {
  constructor(readonly command: string) {
    super(`'${command}': command not found`, { kind: "not-found" });
  }
}
