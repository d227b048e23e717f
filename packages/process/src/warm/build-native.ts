import fs from "node:fs";
import path from "node:path";
import { cacheDirectory, shortHash, which } from "@tslit/base";

/** Each part is made of the sources whose names start as its own does. */
const PARTS = {
  tracer: [],
  "server.so": ["-shared", "-Wl,-z,initfirst,-z,now"],
  "client.so": ["-shared", "-Wl,-z,nodelete"],
} as const;
/** They come after the words of CC. A sanitizer's library would end any process that it was loaded into late. */
const FLAGS = ["-std=gnu11", "-O2", "-D_GNU_SOURCE", "-fPIC", "-fvisibility=hidden", "-fno-sanitize=all"];
const CHECKSUM_FILE = "checksum";
const COMPILERS = ["cc", "gcc", "clang"];

/** Gives the folder of the compiled parts, from the cache if it can. Throws the reason if they cannot be had. */
export async function buildNative(env: NodeJS.ProcessEnv): Promise<string> {
  const cache = cacheDirectory();
  if (cache === undefined) throw new Error("they need a cache folder; set TSLIT_CACHE_DIR to a folder of your own");
  if (/[\s:]/.test(cache)) throw new Error(`no library can be preloaded from '${cache}'; set TSLIT_CACHE_DIR`);
  const sourceFolder = path.join(TSLIT_DIST_DIRECTORY, "native");
  const sources = fs.readdirSync(sourceFolder).map((name) => path.join(sourceFolder, name));
  const recipe = [process.arch, env.CC ?? "", FLAGS, PARTS, sources.map((file) => fs.readFileSync(file, "latin1"))];
  const folder = path.join(cache, `warm-${shortHash(JSON.stringify(recipe))}`);
  if (isIntact(folder)) return folder;

  const compiler = findCompiler(env);
  const draft = fs.mkdtempSync(`${folder}-`);
  try {
    const failures = await Promise.all(
      Object.entries(PARTS).map(([name, flags]) => {
        const own = sources.filter((file) => path.basename(file).startsWith(path.parse(name).name));
        const words = [...FLAGS, ...flags, ...own.filter((file) => file.endsWith(".c"))];
        return compile([...compiler, ...words, "-o", name], draft, env);
      }),
    );
    const failure = failures.find(Boolean);
    if (failure) throw new Error(`${compiler[0]} could not compile their native part: ${failure}`);
    // Each file appears in one step, so any number of runs can do this at once.
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(path.join(draft, CHECKSUM_FILE), checksumOf(draft));
    for (const name of [...Object.keys(PARTS), CHECKSUM_FILE])
      fs.renameSync(path.join(draft, name), path.join(folder, name));
    return folder;
  } finally {
    fs.rmSync(draft, { recursive: true, force: true });
  }
}

/** A crash or a full disk can leave a file with the right name and the wrong contents. */
function isIntact(folder: string): boolean {
  try {
    fs.accessSync(path.join(folder, "tracer"), fs.constants.X_OK);
    return fs.readFileSync(path.join(folder, CHECKSUM_FILE), "utf8") === checksumOf(folder);
  } catch {
    return false;
  }
}

function checksumOf(folder: string): string {
  return shortHash(
    Object.keys(PARTS)
      .map((name) => fs.readFileSync(path.join(folder, name), "latin1"))
      .join(""),
  );
}

function findCompiler({ CC = "", PATH = "" }: NodeJS.ProcessEnv): string[] {
  if (CC.trim() !== "") return CC.trim().split(/\s+/);
  const name = COMPILERS.find((candidate) => which(candidate, PATH));
  if (name === undefined) throw new Error("they need a C compiler; put cc on the PATH, or name one in CC");
  return [name];
}

/** Gives what went wrong, if anything did. */
async function compile(argv: readonly string[], cwd: string, env: NodeJS.ProcessEnv): Promise<string | undefined> {
  const { execa } = await import("execa");
  const result = await execa(argv[0]!, argv.slice(1), { cwd, env, extendEnv: false, stdin: "ignore", reject: false });
  const lines = result.stderr.split("\n").filter(Boolean);
  if (result.failed)
    return (
      lines.find((line) => /error|undefined/.test(line)) ?? lines[0] ?? result.originalMessage ?? "it printed nothing"
    );
  return fs.existsSync(path.join(cwd, argv.at(-1)!)) ? undefined : "it made no file";
}
