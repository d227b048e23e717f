// The whole of each file under dist/bin, and of the worker's. The build defines the constants.
/* global TSLIT_BUNDLE, TSLIT_BUNDLE_HASH, TSLIT_DIST_DIRECTORY, TSLIT_STARTER_MODULE */
import path from "node:path";
import { runWithCodeCache } from "./code-cache.ts";

const bundle = path.join(TSLIT_DIST_DIRECTORY, TSLIT_BUNDLE);
// This is the `createRequire` of node:module, which would load Node's support for ES modules as well.
runWithCodeCache(bundle, TSLIT_BUNDLE_HASH, TSLIT_STARTER_MODULE.constructor.createRequire(bundle));
