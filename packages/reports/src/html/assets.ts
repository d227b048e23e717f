// Only the build can read these, so this file is imported late, which lets unit tests load the rest.
export { default as script } from "./browser/main.ts?inline";
export { default as style } from "./browser/page.css?inline";
