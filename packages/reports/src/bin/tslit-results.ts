import { main } from "../commands/main.ts";

// A failed write to standard output reaches its caller, and one to standard error has nowhere to be reported.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

void main(process.argv.slice(2))
  .then((status) => (process.exitCode = status))
  .then(TSLIT_SAVE_CODE);
