import type { Substitution } from "@tslit/core";

export interface GoldenOptions {
  /** Runs in the internal shell, with the substitutions of a RUN line. `%s` is the input. */
  readonly command: string;
  /** Takes the place of an input's suffix, to name the file that holds what the command must print. */
  readonly expected: string;
  /** The same for stderr, which is otherwise not compared. Without its file, stderr must be empty. */
  readonly stderr?: string;
  /** The exit status, 0 by default. A string names a file for each input, without which the status must be 0. */
  readonly status?: number | string;
  /** Applied to each line of output before it is compared. */
  readonly outputSubstitutions?: readonly Substitution[];
  /** Applied to both the output and the expected text, which agree if it makes them equal. */
  readonly normalize?: (text: string) => string;
}

/** How the names of all the expected files end. */
export function endingsOf({ expected, stderr, status }: GoldenOptions): string[] {
  return [expected, stderr, status].filter((ending) => typeof ending === "string");
}
