// What the build provides to the sources. jest.config.js gives the two constants to unit tests.

/** The folder that holds the bundles. */
declare const TSLIT_DIST_DIRECTORY: string;
declare const TSLIT_VERSION: string;
/** Only in a program's entry point. Saves the code that has been compiled so far, for the next run. */
declare function TSLIT_SAVE_CODE(): void;

/** A file's text; for a TypeScript file, the text of a browser bundle that starts there. */
declare module "*?inline" {
  const text: string;
  export default text;
}
