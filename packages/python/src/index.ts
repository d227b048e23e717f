export { pythonConfigs } from "./language.ts";
export { translateSearch } from "./regex/translate.ts";
export { printConfig } from "./print/print-config.ts";
