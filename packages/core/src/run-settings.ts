/** What the command line says that both core and formats act on. The built-in formats add their own flags to it. */
export interface RunSettings {
  readonly workers: number;
  readonly params: Readonly<Record<string, string>>;
  /** Run nothing and assume a pass. Core does so for a format, unless the format has `handlesNoExecute`. */
  readonly noExecute: boolean;
  /** Retries for tests whose file and config name none. */
  readonly maxRetries: number;
  /** Each test gets one attempt, whatever it or its config allows. Set for the round of --rerun-failed-serially. */
  readonly noRetries?: boolean;
  /** The names given to --pass-env. Their values may be secrets, so a log shows the name. */
  readonly secretVariables: readonly string[];
}
