export const SHELL_ERROR_STATUS = 127;

/** Ends the whole script with status 127, as in lit: `not`, `||` and `;` do not get past it. */
export class ShellError extends Error {
  constructor(
    message: string,
    readonly details: { readonly missingCommand?: string; readonly unresolved?: boolean } = {},
  ) {
    super(message);
  }
}
