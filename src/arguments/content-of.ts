const constructorNameOf = (value: object): unknown => Object(value.constructor).name;

/** Adds the name and value of each enumerable field. MobX and Solid keep their books in the others. */
const withFields = (
  value: object,
  content: unknown[],
  names: string[] = Object.keys(value).sort(),
): unknown[] => {
  for (const name of names) content.push(name, (value as never)[name]);
  for (const name of Object.getOwnPropertySymbols(value)) {
    if ({}.propertyIsEnumerable.call(value, name)) content.push(name, (value as never)[name]);
  }
  return content;
};

/**
 * Starts the content of every object that is not plain. A plain object's content starts with the
 * name of a field, which is never a number, so the two cannot be mistaken for each other.
 */
const NOT_PLAIN = 0;

/**
 * Lists what an object holds, or gives nothing if that cannot be known. It goes by names, because
 * `instanceof` fails between realms and fake clocks change a date's prototype. So objects from
 * another realm, and React Native's URL classes, are compared by content too.
 */
export const contentOf = (value: object): unknown[] | undefined => {
  const prototype: object | null = Object.getPrototypeOf(value);
  const isPlain =
    !prototype || (!Object.getPrototypeOf(prototype) && constructorNameOf(prototype) === 'Object');
  if (isPlain) return withFields(value, []);

  const tag = {}.toString.call(value).slice(8, -1);
  // A subclass is not read, because it may have private fields. It has a name of its own.
  const kind = constructorNameOf(value) === tag && tag;
  // A minifier renames a polyfill's classes, so here a subclass is known by its inherited tag.
  const isTemporal =
    tag.startsWith('Temporal.') && {}.hasOwnProperty.call(prototype, Symbol.toStringTag);

  if (kind === 'Array') {
    // Its indexes are in order already, and sorting them is slow.
    return withFields(value, [NOT_PLAIN, tag, (value as unknown[]).length], Object.keys(value));
  }
  if (kind === 'Date') return withFields(value, [NOT_PLAIN, tag, +value]);
  if (kind === 'Set' || kind === 'Map') {
    return withFields(value, [NOT_PLAIN, tag, [...(value as Set<unknown>)]]);
  }
  if (kind === 'URL' || kind === 'URLSearchParams' || isTemporal) {
    return withFields(value, [NOT_PLAIN, tag, `${value}`]);
  }
  // React Native's URL classes have no tag, and their fields are only their inner workings.
  for (const name of ['URL', 'URLSearchParams'] as const) {
    if (prototype === Object(globalThis[name]).prototype) return [NOT_PLAIN, name, `${value}`];
  }
};
