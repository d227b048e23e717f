import fc from "fast-check";
import { jsonWithList } from "../../src/files/json-pieces.ts";
import { joined, SEEDED } from "../../support/records.ts";

test("the pieces make up the whole object's indented JSON, one for each item", () => {
  const object = fc.record({ value: fc.jsonValue({ maxDepth: 2 }) });
  const property = fc.property(object, fc.array(object, { maxLength: 3 }), (fields, list) => {
    const pieces = [...jsonWithList(fields, "list", list)];
    expect(joined(pieces)).toBe(`${JSON.stringify({ ...fields, list }, undefined, 2)}\n`);
    expect(pieces).toHaveLength(list.length + 2);
  });
  fc.assert(property, SEEDED);
});
