import fs from "node:fs";
import { jest } from "@jest/globals";
import { prepareScratch } from "../src/index.ts";

// Root may write anywhere, so the refusal is a stand-in's.
test.each(["EACCES", "EROFS"])("a folder that cannot be made for %s names --scratch-root", (code) => {
  const mkdir = jest.spyOn(fs, "mkdirSync").mockImplementation(() => {
    throw Object.assign(new Error("refused"), { code });
  });
  expect(() => prepareScratch({ folder: "/read-only/Output", stale: [] })).toThrow(
    /cannot write the test's files in \/read-only\/Output: refused; .* --scratch-root DIR/,
  );
  mkdir.mockRestore();
});
