import type { OptionTable, ValuesOf } from "../option.ts";
import { CONFIG_OPTIONS } from "./config.ts";
import { EXECUTION_OPTIONS } from "./execution.ts";
import { INFORMATION_OPTIONS, WRITING_OPTIONS } from "./modes.ts";
import { OUTPUT_OPTIONS, REPORT_OPTIONS } from "./output.ts";
import { SELECTION_OPTIONS, SHARD_OPTIONS } from "./selection.ts";

/** Every option, under its heading in the help and the manual. */
export const OPTION_GROUPS = {
  Output: OUTPUT_OPTIONS,
  Selection: SELECTION_OPTIONS,
  Execution: EXECUTION_OPTIONS,
  Shards: SHARD_OPTIONS,
  Reports: REPORT_OPTIONS,
  Configs: CONFIG_OPTIONS,
  "Writing tests": WRITING_OPTIONS,
  Information: INFORMATION_OPTIONS,
} as const;

export const OPTIONS: OptionTable = Object.assign({}, ...Object.values(OPTION_GROUPS)) as OptionTable;

type Intersection<Union> = (Union extends unknown ? (each: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

export type OptionValues = ValuesOf<Intersection<(typeof OPTION_GROUPS)[keyof typeof OPTION_GROUPS]>>;
