// `command.cjs MODULE ARGUMENTS…` calls a command's module once, for bash and for scripts.
// `command.cjs --serve MODULE END_MARK` is the host that calls it again and again for a worker.
import { CommandModule } from "./command-module.ts";
import { serve } from "./serve.ts";
import { renewOutputs } from "./standard-streams.ts";

const [, , first = "", ...rest] = process.argv;

if (first === "--serve") serve(new CommandModule(rest[0]!), rest[1]!);
else {
  const module = new CommandModule(first);
  renewOutputs();
  void module.load().then(() => module.call(rest));
}
