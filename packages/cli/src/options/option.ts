/** A row of the option table. */
export interface Option<Value = unknown> {
  /** As the user writes them. The first long one is the main one. */
  readonly names: readonly string[];
  readonly help: string;
  /** Absent from a flag. */
  readonly value?: ValueType<Value>;
  /** Its value when none follows an equals sign. Such an option never takes the next argument. */
  readonly bareValue?: string;
  /** Every use counts. With "replace", those in LIT_OPTS take the place of those on the command line. */
  readonly repeats?: "add" | "replace";
  /** A value that starts with "@" is its own to read, and no response file. */
  readonly readsFiles?: boolean;
  /** The variable that gives its value when it is not used. */
  readonly env?: string;
  /** Makes it short for setting other options, by their keys in the table. */
  readonly means?: readonly (readonly [key: string, value: string])[];
  /** lit has no such option, so it never makes one of lit's abbreviations ambiguous. */
  readonly isOwn?: boolean;
  /** It changes how a test runs, so the command that reruns failures keeps it. */
  readonly affectsRerun?: boolean;
}

export interface ValueType<Value> {
  /** What stands for the value in help. */
  readonly placeholder: string;
  readonly choices?: readonly string[];
  /** Throws an Error that says what was expected. */
  parse(text: string): Value;
}

export type OptionTable = Readonly<Record<string, Option>>;

/** The values that a table's options give. One that was not used is absent. */
export type ValuesOf<Table> = { readonly [Key in keyof Table]?: ValueOf<Table[Key]> };

type ValueOf<Row> = Row extends { value: ValueType<infer Value> }
  ? Row extends { repeats: string }
    ? readonly Value[]
    : Value
  : boolean;

export function mainName(option: Option): string {
  return option.names.find((name) => name.startsWith("--"))!;
}
