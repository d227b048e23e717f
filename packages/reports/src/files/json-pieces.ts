/** An indented JSON object of `fields` and then a list under `listKey`, in one piece for each item. */
export function* jsonWithList(fields: object, listKey: string, items: Iterable<object>): Iterable<string> {
  const withEmptyList = JSON.stringify({ ...fields, [listKey]: [] }, undefined, 2);
  yield withEmptyList.slice(0, withEmptyList.lastIndexOf("]"));
  let isEmpty = true;
  for (const item of items) {
    yield `${isEmpty ? "" : ","}\n${JSON.stringify(item, undefined, 2)}`.replaceAll("\n", "\n    ");
    isEmpty = false;
  }
  yield isEmpty ? "]\n}\n" : "\n  ]\n}\n";
}
