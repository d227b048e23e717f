// The whole of each file under dist/bin, and of the worker's. The build defines the constants.
/* global TSLIT_BUNDLE, TSLIT_BUNDLE_HASH, TSLIT_DIST_DIRECTORY */
import path from "node:path";
import { runWithCodeCache } from "../../packages/files/src/code-cache.ts";

runWithCodeCache(path.join(TSLIT_DIST_DIRECTORY, TSLIT_BUNDLE), TSLIT_BUNDLE_HASH);
