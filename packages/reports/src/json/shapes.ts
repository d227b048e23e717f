/** Checks a parsed JSON value and gives it a type. Throws `ShapeError`. */
export type Shape<Value> = (value: unknown) => Value;

export class ShapeError extends Error {
  /** As in ".tests[3].code". It grows as the error rises, so that a good file pays nothing for it. */
  path = "";
}

export const text = primitive("a string", (value) => typeof value === "string");
export const flag = primitive("true or false", (value) => typeof value === "boolean");
export const finiteNumber = primitive("a number", (value): value is number => Number.isFinite(value));
export const anyObject = primitive("an object", isObject);

export function integerFrom(least: number): Shape<number> {
  const accepts = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= least;
  return primitive(`a whole number from ${least}`, accepts);
}

/** lit writes null for what it does not know. */
export function optional<Value>(shape: Shape<Value>): Shape<Value | undefined> {
  return (value) => (value === undefined || value === null ? undefined : shape(value));
}

export function listOf<Item>(shape: Shape<Item>): Shape<Item[]> {
  const list = primitive<unknown[]>("a list", Array.isArray);
  return (value) => list(value).map((item, index) => within(index, shape, item));
}

/** Members that are not named are dropped, which lets a later release add some. */
export function objectOf<Fields>(shapes: { readonly [Key in keyof Fields]: Shape<Fields[Key]> }): Shape<Fields> {
  const fields = Object.entries<Shape<unknown>>(shapes);
  return (value) => {
    const source = anyObject(value);
    const checked: Record<string, unknown> = {};
    for (const [key, shape] of fields) {
      const member = within(key, shape, source[key]);
      if (member !== undefined) checked[key] = member;
    }
    return checked as Fields;
  };
}

export function isObject(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function primitive<Value>(expected: string, accepts: (value: unknown) => value is Value): Shape<Value> {
  return (value) => {
    if (accepts(value)) return value;
    throw new ShapeError(value === undefined ? "is missing" : `should be ${expected}`);
  };
}

function within<Value>(step: string | number, shape: Shape<Value>, value: unknown): Value {
  try {
    return shape(value);
  } catch (error) {
    if (error instanceof ShapeError) error.path = (typeof step === "number" ? `[${step}]` : `.${step}`) + error.path;
    throw error;
  }
}
