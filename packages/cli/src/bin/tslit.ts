import fs from "node:fs";
import { killAllNow } from "@tslit/shell";
import { EXIT_STATUS, statusAfterOutput } from "../exit-status.ts";
import { main } from "../main.ts";
import { Terminal } from "../process/terminal.ts";

let hasFinished = false;

// Configs and formats are the user's code. If one calls process.exit(0) or never settles, the run is not green.
process.on("exit", () => {
  killAllNow();
  if (hasFinished) return;
  process.exitCode = EXIT_STATUS.error;
  fs.writeSync(
    2,
    "tslit: error: the run did not finish: a config, format or reporter exited, threw or never settled\n",
  );
});

const terminal = new Terminal();
void main(process.argv.slice(2), process.env, terminal).then(async (status) => {
  await terminal.flush();
  if (terminal.failure?.kind === "error") terminal.stderr.write(`tslit: error: ${terminal.failure.message}\n`);
  hasFinished = true;
  TSLIT_SAVE_CODE();
  // A config may have left a timer or a server running.
  process.exit(statusAfterOutput(status, terminal.failure));
});
