import { positionIn, toText } from '../../arguments/to-text.js';

/**
 * Writes a key as text that no different key shares, or throws if it cannot. A symbol is written as
 * its position in `symbols`, since two of them can have one description. So a symbol stays in memory
 * until `.clear()`.
 */
export const toId = (key: unknown[], symbols: Map<symbol, number>): string =>
  toText(key, (unread) => {
    if (typeof unread === 'symbol') return positionIn(symbols, unread);
    throw new TypeError('cache: args are not plain data, so give a key(...args)');
  });
