import { defineConfig, golden } from "tslit";

export default defineConfig({
  name: "render",
  suffixes: [".md"],
  testFormat: golden({
    command: "node %S/../render.mjs %s",
    expected: ".html",
    stderr: ".stderr",
    status: ".status",
    // The message names the input by its whole path, which differs between machines.
    outputSubstitutions: [[/^.*[/\\](?=[\w-]+\.md:)/, ""]],
  }),
});
