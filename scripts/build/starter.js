// The whole of each file under dist/bin, and of the worker's. The build defines the two constants.
/* global TSLIT_BUNDLE, TSLIT_BUNDLE_HASH */
import path from "node:path";
import { runWithCodeCache } from "../../packages/files/src/code-cache.ts";

runWithCodeCache(path.join(__dirname, TSLIT_BUNDLE), TSLIT_BUNDLE_HASH);
