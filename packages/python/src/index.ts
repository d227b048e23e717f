export { pythonConfigs } from "./language.ts";
export type { PythonConfigOptions } from "./options.ts";
export { translateSearch } from "./regex/translate.ts";
export { printConfig } from "./print/print-config.ts";
