import fs from "node:fs";
import path from "node:path";
import vm from "node:vm";
import zlib from "node:zlib";
import { cacheDirectory } from "../../packages/base/src/cache-directory.ts";
import { shortHash } from "../../packages/base/src/short-hash.ts";

/** V8 keeps only the functions that have run, so each of the first few runs adds its own. */
const SAVES = 4;

/**
 * Runs a CommonJS bundle with the bytecode that earlier runs compiled. The bundle gets a function,
 * TSLIT_SAVE_CODE, to call once it has done its work.
 *
 *   cache file = checksum (4 bytes), number of saves (1 byte), bytecode
 *
 * V8 checks bytecode only against the length of the source, crashes on any that is damaged, and keeps in it the path
 * for stack traces. So the checksum covers `contentHash` and that path too.
 */
export function runWithCodeCache(bundle: string, contentHash: string, requireOfBundle: NodeJS.Require): void {
  const directory = cacheDirectory();
  const identity = contentHash + bundle;
  // Two copies of one version would keep replacing each other's file. One digit parts most, and bounds the folder.
  const build = `${TSLIT_VERSION}-${shortHash(identity)[0]}`;
  const name = `code-${build}-${path.basename(bundle, ".cjs")}-${process.version}-${process.arch}`;
  const file = directory && path.join(directory, name);
  const saved = file ? readIfPresent(file) : undefined;
  const checksum = (body: Buffer): number => zlib.crc32(body, zlib.crc32(identity));
  const isOurs = saved !== undefined && saved.length > 5 && saved.readUInt32LE() === checksum(saved.subarray(4));

  // The build leaves only ASCII in a bundle's code, and this is the cheapest way to read that.
  const source = `(function(require,__filename,__dirname,TSLIT_SAVE_CODE){${fs.readFileSync(bundle, "latin1")}\n})`;
  const cachedData = isOurs ? saved.subarray(5) : undefined;
  const script = new vm.Script(source, { filename: bundle, cachedData });
  const saves = isOurs && !script.cachedDataRejected ? saved[4]! : 0;

  let wantsSaving = saves < SAVES;
  const save = (): void => {
    if (!file || !wantsSaving) return;
    wantsSaving = false;
    try {
      const contents = Buffer.concat([Buffer.of(0, 0, 0, 0, saves + 1), script.createCachedData()]);
      contents.writeUInt32LE(checksum(contents.subarray(4)));
      fs.writeFileSync(file, contents);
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
