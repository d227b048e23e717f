import { fileCheck, parseFileCheckArguments } from "@tslit/filecheck";
import { mendChecks } from "../src/checks/mend-checks.ts";
import { markPlaceholders } from "../src/checks/placeholders.ts";

const optionsFor = (args = []) => parseFileCheckArguments(["checks", ...args]).options;

/** The check file, as bytes, after it is mended to accept `input` under FileCheck's `args`. */
export function mendBytes(check, input, args = [], more = {}) {
  const request = { name: "checks", folders: [], otherPrefixes: [], settledPrefixes: [], ...more };
  const options = optionsFor(args);
  const isRefused = fileCheck({ ...options, check, input: "\n" }).status === "error";
  const marked = isRefused ? markPlaceholders("checks", Buffer.from(check), options) : Buffer.from(check);
  return mendChecks({ ...request, check: marked, input: Buffer.from(input), options }).check;
}

export const mend = (...parameters) => mendBytes(...parameters).toString();

export const passes = (check, input, args = []) => fileCheck({ ...optionsFor(args), check, input }).status === "passed";
