import type { Environment, Launch } from "./launch.ts";
import { quoteWord } from "./quote.ts";

/** Has /bin/sh run `steps` and then become the program. */
export function throughShell<Request extends Launch>(launch: Request, steps: readonly string[]): Request {
  const { executable, argv, env } = launch;
  const unset = env.PWD === undefined ? ["unset PWD"] : [];
  const script = [...steps, ...unset, ...loaderExports(env), 'exec "$@"'].join(" && ");
  return { ...launch, executable: "/bin/sh", argv: ["sh", "-c", script, "sh", executable, ...argv.slice(1)] };
}

/** Commands that put back the variables that macOS takes out of the environment when it starts a system shell. */
export function loaderExports(env: Environment): string[] {
  return Object.entries(env)
    .filter(([name]) => /^DYLD_\w+$/.test(name))
    .map(([name, value]) => `export ${name}=${quoteWord(value)}`);
}
