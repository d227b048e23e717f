import { UserError } from "@tslit/base";
import type { Substitution } from "@tslit/core";
import { TranslationError } from "../regex/syntax.ts";
import { patternForText, translateSubstitution } from "../regex/translate.ts";
import type { WireSubstitution } from "../protocol/wire.ts";

/** Carries substitutions between the languages. One that comes back as it went is the same one again. */
export class SubstitutionTable {
  private readonly byKey = new Map<string, Substitution>();
  private readonly wireForms = new WeakMap<
    RegExp,
    { readonly replacement: unknown; readonly wire: WireSubstitution }
  >();
  private readonly problems = new WeakMap<RegExp, string>();
  private readonly wireTexts = new Map<string, Map<string, WireSubstitution>>();
  private functionCount = 0;

  encode(substitution: Substitution): WireSubstitution {
    const [pattern, replacement] = substitution;
    if (typeof pattern === "string") return this.encodeTexts(pattern, replacement as string);
    const known = this.wireForms.get(pattern);
    if (known?.replacement === replacement) return known.wire;
    // Python configs get a likeness, which is enough to find the entry, move it or drop it.
    const flags = pattern.flags.replace(/[^ims]/g, "");
    return this.remember(substitution, {
      pattern: (flags && `(?${flags})`) + pattern.source,
      text: typeof replacement === "string" ? replacement : `<function ${++this.functionCount}>`,
    });
  }

  /** An entry that cannot be translated becomes one that fails each test that it is applied to. */
  decode(wire: WireSubstitution, file: string): Substitution {
    const known = this.byKey.get(keyOf(wire));
    if (known) return known;
    const substitution = this.translate(wire, file);
    this.remember(substitution, wire);
    return substitution;
  }

  /** Why `substitution` could not be translated, if it could not. */
  problemWith([pattern]: Substitution): string | undefined {
    return typeof pattern === "string" ? undefined : this.problems.get(pattern);
  }

  /** The same pair is always the same object, so that two configs' lists are quick to compare. */
  private encodeTexts(pattern: string, text: string): WireSubstitution {
    let byText = this.wireTexts.get(pattern);
    if (!byText) this.wireTexts.set(pattern, (byText = new Map()));
    let wire = byText.get(text);
    if (!wire) byText.set(text, (wire = { pattern: patternForText(pattern), text }));
    return wire;
  }

  private translate(wire: WireSubstitution, file: string): Substitution {
    try {
      if ("problem" in wire) throw new TranslationError(wire.problem);
      const written = "text" in wire ? wire.text : wire.template;
      const translated = translateSubstitution(
        wire.pattern,
        "text" in wire ? written.replaceAll("\\", "\\\\") : written,
      );
      if (translated[0] instanceof RegExp)
        Object.defineProperty(translated[0], "translatedFrom", { value: [wire.pattern, written] });
      return translated;
    } catch (error) {
      if (!(error instanceof TranslationError)) throw error;
      const message = `${file}: cannot use the substitution for '${wire.pattern}': ${error.message}`;
      const everyLine = /^/g;
      this.problems.set(everyLine, message);
      const refuse = (): never => {
        throw new UserError(message);
      };
      return [everyLine, refuse];
    }
  }

  private remember(substitution: Substitution, wire: WireSubstitution): WireSubstitution {
    this.byKey.set(keyOf(wire), substitution);
    const [pattern, replacement] = substitution;
    if (typeof pattern !== "string") this.wireForms.set(pattern, { replacement, wire });
    return wire;
  }
}

function keyOf(wire: WireSubstitution): string {
  return JSON.stringify(wire);
}
