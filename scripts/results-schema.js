import { toJsonSchema } from "@valibot/to-json-schema";

/** The text of docs/results.schema.json, from the schema that checks result files when they are read. */
export function resultsSchemaText({ document, definitions }) {
  const schema = toJsonSchema(document, {
    definitions,
    typeMode: "input",
    ignoreActions: ["check", "finite"],
    // Metrics are any object. The reader checks that by hand, to keep a metric that is named "__proto__".
    overrideSchema: ({ valibotSchema }) => (valibotSchema.type === "custom" ? { type: "object" } : undefined),
  });
  const isNoise = (key, value) => key === "required" && value.length === 0;
  return JSON.stringify({ title: "What tslit -o writes", ...schema }, (key, value) =>
    isNoise(key, value) ? undefined : value,
  );
}
