import { defineConfig, oneCommandPerFile } from "tslit";

export default defineConfig({
  name: "syntax",
  testFormat: oneCommandPerFile({ command: ["sh", "-n"], dir: "scripts", recursive: true, pattern: /\.sh$/ }),
});
