const constructorNameOf = (value: object): unknown => Object(value.constructor).name;

/**
 * Lists what an object holds besides its fields, or gives nothing if that cannot be known. It goes
 * by names, because `instanceof` fails between realms and fake clocks change a date's prototype.
 */
export const contentOf = (value: object): unknown[] | undefined => {
  const prototype: object | null = Object.getPrototypeOf(value);
  const isPlain =
    !prototype || (!Object.getPrototypeOf(prototype) && constructorNameOf(prototype) === 'Object');
  if (isPlain) return [];

  const kind = {}.toString.call(value).slice(8, -1);
  // An object of a class of your own has that class in its content, where it counts by identity.
  const label = constructorNameOf(value) === kind ? kind : value.constructor;

  if (kind === 'Array') return [label, (value as unknown[]).length];
  if (kind === 'Date') return [label, +value];
  if (label === 'URL' || label === 'URLSearchParams') return [label, `${value}`];
  if (label === 'Set' || label === 'Map') return [label, ...(value as Set<unknown>)];
};
