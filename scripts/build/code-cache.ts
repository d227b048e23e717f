import fs from "node:fs";
import path from "node:path";
import vm from "node:vm";
import { writeFileAtomically } from "../../packages/base/src/atomic-write.ts";
import { cacheDirectory } from "../../packages/base/src/cache-directory.ts";
import { shortHash } from "../../packages/base/src/short-hash.ts";

/** V8 keeps only the functions that have run, so each of the first few runs adds its own. */
const SAVES = 4;

/**
 * Runs a CommonJS bundle with the bytecode that earlier runs compiled. The bundle gets a function,
 * TSLIT_SAVE_CODE, to call once it has done its work. V8 checks a cache only against the length of the source,
 * and keeps in it the path for stack traces. So the cache file starts with `contentHash` and a hash of that path, and
 * then the number of saves.
 */
export function runWithCodeCache(bundle: string, contentHash: string, requireOfBundle: NodeJS.Require): void {
  const directory = cacheDirectory();
  const identity = contentHash + shortHash(bundle);
  // Two copies of one version would keep replacing each other's file. One digit parts most, and bounds the folder.
  const build = `${TSLIT_VERSION}-${shortHash(identity)[0]}`;
  const name = `code-${build}-${path.basename(bundle, ".cjs")}-${process.version}-${process.arch}`;
  const file = directory && path.join(directory, name);
  const saved = file ? readIfPresent(file) : undefined;
  const isOurs = saved?.toString("latin1", 0, identity.length) === identity;

  // The build leaves only ASCII in a bundle's code, and this is the cheapest way to read that.
  const source = `(function(require,__filename,__dirname,TSLIT_SAVE_CODE){${fs.readFileSync(bundle, "latin1")}\n})`;
  const cachedData = isOurs ? saved.subarray(identity.length + 1) : undefined;
  const script = new vm.Script(source, { filename: bundle, cachedData });
  const saves = isOurs && !script.cachedDataRejected ? saved[identity.length]! : 0;

  let wantsSaving = saves < SAVES;
  const save = (): void => {
    if (!file || !wantsSaving) return;
    wantsSaving = false;
    try {
      writeFileAtomically(
        file,
        Buffer.concat([Buffer.from(identity), Buffer.of(saves + 1), script.createCachedData()]),
      );
    } catch {
      // The next run compiles again.
    }
  };
  (script.runInThisContext() as (...scope: unknown[]) => void)(requireOfBundle, bundle, path.dirname(bundle), save);
}

function readIfPresent(file: string): Buffer | undefined {
  try {
    return fs.readFileSync(file);
  } catch {
    return undefined;
  }
}
