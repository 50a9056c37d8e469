import { takeSnapshot } from '../../arguments/snapshot.js';
import type { Snapshot } from '../../arguments/snapshot.js';

/**
 * Writes a value as text that no different value shares, or throws if it cannot.
 * A symbol is written as its position in `symbols`, since two of them can have one description.
 */
export const toId = (root: unknown, symbols: Set<symbol>): string => {
  const toJson = ({ _value: value, _parts: parts }: Snapshot): unknown => {
    if (parts) return parts.map(toJson);
    if (Object(value) === value) {
      throw new TypeError('cache: args are not plain data, so give a key(...args)');
    }
    if (typeof value === 'symbol') return [...symbols.add(value)].indexOf(value);
    return Object.is(value, -0) ? '-0' : typeof value + value;
  };
  return JSON.stringify(toJson(takeSnapshot(root)));
};
