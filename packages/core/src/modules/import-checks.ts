// What Node checks as it links modules. In translated code a mistyped name would only be undefined.
import { didYouMean, UserError } from "@tslit/base";
import { cannotImport, placeOfText } from "./user-error.ts";

export function checkNames(exports: unknown, names: readonly string[], specifier: string, importer: string): void {
  // It checks each name where that is used.
  if (specifier === "tslit") return;
  const holder = Object(exports) as { readonly __esModule?: boolean };
  const missing = names.find((name) => !(name in holder) && (name !== "default" || holder.__esModule));
  if (missing === undefined) return;
  const hint = didYouMean(missing, Object.keys(holder));
  const place = placeOfText(importer, missing === "default" ? specifier : missing);
  throw new UserError(
    `${place}: "${specifier}" has no export "${missing}"${hint || '; if it is a type, put "type" before it'}`,
  );
}

/** `file` is what the specifier names. */
export function checkAttributes(
  attributes: Readonly<Record<string, string>>,
  file: string,
  specifier: string,
  importer: string,
): void {
  for (const [key, value] of Object.entries(attributes)) {
    if (key !== "type" || value !== "json") {
      throw cannotImport(
        specifier,
        importer,
        `the attribute ${key}: "${value}" is not supported; only type: "json" is`,
      );
    }
    if (!file.endsWith(".json")) throw cannotImport(specifier, importer, 'it is not of type "json"');
  }
}

/** This covers `require("tslit")` and `import * as tslit` too, which name nothing beforehand. */
export function refusingUnknownNames(tslit: object): object {
  return new Proxy(tslit, {
    get(target, name): unknown {
      if (typeof name === "symbol" || name in target || name === "__esModule") return Reflect.get(target, name);
      throw new Error(`"tslit" has no export "${name}"${didYouMean(name, Object.keys(target))}`);
    },
  });
}
