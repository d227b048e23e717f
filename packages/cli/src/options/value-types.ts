import type { ValueType } from "./option.ts";

export function text(placeholder: string): ValueType<string> {
  return { placeholder, parse: (value) => value };
}

export function filePath(placeholder = "PATH"): ValueType<string> {
  return { placeholder, parse: (value) => value || refuse("a path", value) };
}

export function oneOf<const Choice extends string>(...choices: Choice[]): ValueType<Choice> {
  return {
    placeholder: choices.join("|"),
    choices,
    parse: (value) => choices.find((choice) => choice === value) ?? refuse(`one of ${choices.join(", ")}`, value),
  };
}

export const POSITIVE_INTEGER = numeric(
  "N",
  "positive integer",
  (number) => Number.isSafeInteger(number) && number > 0,
);
export const NATURAL_NUMBER = numeric("N", "non-negative integer", (number) => Number.isSafeInteger(number));
export const SECONDS = numeric("SECONDS", "non-negative number", Number.isFinite);
export const POSITIVE_SECONDS = numeric(
  "SECONDS",
  "positive number",
  (number) => Number.isFinite(number) && number > 0,
);

export const PARAMETER: ValueType<[string, string]> = {
  placeholder: "NAME[=VALUE]",
  parse(value) {
    const [name, ...rest] = value.split("=");
    return [name!, rest.join("=")];
  },
};

export const SHARD: ValueType<"auto" | { index: number; count: number }> = {
  placeholder: "N/M|auto",
  parse(value) {
    if (value === "auto") return value;
    const [index = 0, count = 0] = /^(\d+)\/(\d+)$/.exec(value)?.slice(1).map(Number) ?? [];
    return index >= 1 && index <= count ? { index, count } : refuse("'auto', or N/M with N from 1 to M", value);
  },
};

function numeric(placeholder: string, kind: string, accepts: (number: number) => boolean): ValueType<number> {
  return {
    placeholder,
    parse: (value) =>
      /^\s*\+?(\d+(\.\d+)?|\.\d+)\s*$/.test(value) && accepts(Number(value)) ? Number(value) : refuse(kind, value),
  };
}

function refuse(expected: string, found: string): never {
  throw new Error(`requires ${expected}, but found '${found}'`);
}
