// Shared with the HTML page's script, so nothing here may need Node.

/** How a thing reads at a glance, which picks its colour. */
export type Tone = "bad" | "good" | "warning" | "neutral";

/** One section of a comparison, ready to be shown. The last column is the name, which can be long. */
export interface Table {
  readonly title: string;
  readonly tone: Tone;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

export interface ComparisonView {
  /** One line that counts each kind of change. */
  readonly headline: string;
  readonly tables: readonly Table[];
}
