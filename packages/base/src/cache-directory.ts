import fs from "node:fs";
import path from "node:path";

let found: { readonly directory: string | undefined } | undefined;

/**
 * A folder for what can be made again, or undefined when there is none. It holds code that we run, so it must be
 * the user's own and closed to others.
 */
export function cacheDirectory(): string | undefined {
  found ??= { directory: candidates().find(claim) };
  return found.directory;
}

function candidates(): string[] {
  const { TSLIT_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA, HOME, USERPROFILE, TMPDIR, TEMP } = process.env;
  if (TSLIT_CACHE_DIR) return [path.resolve(TSLIT_CACHE_DIR)];
  const inProfile = process.platform === "win32" && USERPROFILE && path.join(USERPROFILE, "AppData", "Local");
  const userCache = XDG_CACHE_HOME || LOCALAPPDATA || inProfile || (HOME && path.join(HOME, ".cache"));
  const fallback = path.resolve(
    TMPDIR || (process.platform === "win32" && TEMP) || "/tmp",
    `tslit-cache-${process.getuid?.() ?? "user"}`,
  );
  return userCache ? [path.resolve(userCache, "tslit"), fallback] : [fallback];
}

function claim(directory: string): boolean {
  try {
    fs.mkdirSync(directory, { recursive: true, mode: 0o700 });
    fs.accessSync(directory, fs.constants.W_OK);
    const { uid, mode } = fs.statSync(directory);
    return process.getuid === undefined || (uid === process.getuid() && (mode & 0o022) === 0);
  } catch {
    return false;
  }
}
