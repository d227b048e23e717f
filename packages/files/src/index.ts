export { assertWritable, writeFileAtomically, type FileContents } from "./atomic-write.ts";
export { cacheDirectory } from "./cache-directory.ts";
export { describeError, errorCode, UserError } from "./errors.ts";
export { asBuffer, decodeIfUtf8, detectEncoding, fromUtf8, readTextFile, toUtf8, type TextEncoding } from "./text.ts";
export { isExecutableFile, which } from "./which.ts";
export { removeTree } from "./remove-tree.ts";
export { realPath } from "./real-path.ts";
export { PART_SEPARATOR } from "./part-separator.ts";
export { shortHash } from "./short-hash.ts";
