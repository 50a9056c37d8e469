import { positionIn, toText } from '../../arguments/to-text.js';

/** Stands for a key in a `Map`. No two different keys have the same id. */
export type Id = unknown;

/** Starts the id of every key that is written as text. */
const TEXT = '\0';

/**
 * Most keys are one number or string, which a `Map` finds fastest as it is. The exceptions are
 * zero, since a `Map` takes -0 for 0, and a string that could be mistaken for a text.
 */
const isOwnId = (value: unknown): boolean =>
  typeof value === 'string' ? value[0] !== TEXT : typeof value === 'number' && value !== 0;

/**
 * Gives a key's id, or throws if the key cannot be read. A symbol is written as its position in
 * `symbols`, since two of them can have one description. So a symbol stays in memory until `.clear()`.
 */
export const toId = (key: unknown[], symbols: Map<symbol, number>): Id => {
  if (key.length === 1 && isOwnId(key[0])) return key[0];

  const text = toText(key, (unread) => {
    if (typeof unread === 'symbol') return positionIn(symbols, unread);
    throw new TypeError('cache: args are not plain data, so give a key(...args)');
  });
  return TEXT + text;
};
