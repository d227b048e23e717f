import { fileCheck, parseFileCheckArguments } from "@tslit/filecheck";
import { updateChecks } from "../src/checks/update-checks.ts";
import { markPlaceholders } from "../src/checks/placeholders.ts";

const optionsFor = (args = []) => parseFileCheckArguments(["checks", ...args]).options;

/** The check file, as bytes, after it is updated to accept `input` under FileCheck's `args`. */
export function updateBytes(check, input, args = [], more = {}) {
  const request = { name: "checks", folders: [], otherPrefixes: [], settledPrefixes: [], ...more };
  const options = optionsFor(args);
  const isRefused = fileCheck({ ...options, check, input: "\n" }).status === "error";
  const marked = isRefused ? markPlaceholders("checks", Buffer.from(check), options) : Buffer.from(check);
  return updateChecks({ ...request, check: marked, input: Buffer.from(input), options }).check;
}

export const update = (...parameters) => updateBytes(...parameters).toString();

export const passes = (check, input, args = []) => fileCheck({ ...optionsFor(args), check, input }).status === "passed";
