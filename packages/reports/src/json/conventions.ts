// What the writer leaves out of a file because the reader can work it out. schema.ts has the layout.
import { RESULT_CODES, type ResultCode, type TestResult } from "@tslit/core";

/** Raised only when an older reader would misread a file. A new optional field does not raise it. */
export const FORMAT_VERSION = 1;

const NAME_SEPARATOR = " :: ";
const BUILT_IN_CODES = new Map<string, ResultCode>(Object.entries(RESULT_CODES));

/** What a code means when the file does not say. One that we do not know is a failure, so it never passes for green. */
export function impliedCode(name: string): ResultCode {
  return BUILT_IN_CODES.get(name) ?? { name, label: name, isFailure: true };
}

export function isBuiltInCode(code: ResultCode): boolean {
  const builtIn = BUILT_IN_CODES.get(code.name);
  return builtIn?.label === code.label && builtIn.isFailure === code.isFailure;
}

export function impliedNameParts(name: string): Pick<TestResult, "suiteName" | "pathInSuite"> {
  const at = name.indexOf(NAME_SEPARATOR);
  if (at < 0) return { suiteName: "", pathInSuite: name };
  return { suiteName: name.slice(0, at), pathInSuite: name.slice(at + NAME_SEPARATOR.length) };
}

export const subResultSuffix = (key: string): string => `:${key}`;
