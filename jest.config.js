import fs from "node:fs";
import { fileURLToPath } from "node:url";

const { version } = JSON.parse(fs.readFileSync(new URL("package.json", import.meta.url), "utf8"));

const shared = {
  roots: ["<rootDir>/packages"],
  extensionsToTreatAsEsm: [".ts"],
  transform: { "\\.ts$": ["@swc/jest", { jsc: { target: "es2023" } }] },
  moduleNameMapper: { "^@tslit/([^/]+)$": "<rootDir>/packages/$1/src/index.ts" },
  modulePathIgnorePatterns: ["/Output/"],
  globals: { TSLIT_DIST_DIRECTORY: fileURLToPath(new URL("dist", import.meta.url)), TSLIT_VERSION: version },
};

export default {
  // Only a guard against a hang: no test asserts on time.
  testTimeout: 600_000,
  // By default one core is left idle, which on two cores doubles the time.
  maxWorkers: "100%",
  projects: [
    { ...shared, displayName: "unit", testMatch: ["**/test/**/*.test.ts"] },
    { ...shared, displayName: "interop", testMatch: ["**/interop/**/*.test.ts"] },
  ],
};
