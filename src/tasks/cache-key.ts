/**
 * Writes a value as text that no different value shares, or throws if it cannot.
 * `symbols` numbers the symbols seen so far, since two of them can have one description.
 */
export const toKey = (
  value: unknown,
  symbols: Map<symbol, number>,
  parents: unknown[] = [],
): string => {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'symbol') {
    if (!symbols.has(value)) symbols.set(value, symbols.size);
    return `symbol${symbols.get(value)}`;
  }
  if (Object(value) !== value) return Object.is(value, -0) ? '-0' : typeof value + value;

  // Not by prototype or hidden fields: the fake clocks of test runners change both on a date.
  const isDate = value instanceof Date && value.constructor === new Date().constructor;
  const prototype: unknown = Object.getPrototypeOf(value) ?? Object.prototype;
  const kind = [Object.prototype, Array.prototype].indexOf(prototype as object);
  if ((kind < 0 && !isDate) || parents.includes(value)) {
    throw new TypeError(
      'cache: these arguments are cyclic or not plain data, so give a key(...args) that returns plain data',
    );
  }

  // An array's own keys include its length, and leave out its holes.
  const fields = (isDate ? Object.keys(value) : Reflect.ownKeys(value as object)).map(
    (name) =>
      `${toKey(name, symbols)}:${toKey((value as never)[name], symbols, [...parents, value])}`,
  );
  return `${isDate ? +value : ''}{${kind},${fields.sort()}}`;
};
