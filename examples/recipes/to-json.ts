// Writes a value as JSON, but refuses a FormData, URLSearchParams, Map or Set, however deep it lies.
// JSON would make each of them `{}`, and a write would store that over the record.
//
// `Object.fromEntries` keeps only the last value of a name that a form repeats. JSON cannot hold a file.

function refuseCollection(_name: string, value: unknown): unknown {
  if (!value || typeof value !== 'object' || Array.isArray(value)) return value;
  const hidesItsItems = Symbol.iterator in value && !Object.keys(value).length;
  if (!hidesItsItems) return value;
  throw new TypeError(
    `JSON cannot hold a ${value.constructor.name}, so convert it with Object.fromEntries or Array.from`,
  );
}

export const toJson = (value: unknown): string => JSON.stringify(value, refuseCollection);
