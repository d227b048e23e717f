import { bin, execute } from "../../e2e/support/project.ts";

export const PROGRAM = [process.execPath, bin("tslit-results")];

export const tslitResults = (cwd, args, options) => execute(cwd, [...PROGRAM, ...args], options);
