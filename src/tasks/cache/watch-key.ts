import { positionIn, toText } from '../../arguments/to-text.js';

/** What reading a key gives if it throws. It equals nothing, not even itself. */
const UNKNOWN = NaN;

/**
 * Reads a key now, and returns a function that tells whether the key is known to be unchanged.
 * A task may have added what is not plain data, such as its signal. That counts by identity.
 */
export const watchKey = (getKey: () => unknown[]): (() => boolean) => {
  const unread = new Map<unknown, number>();

  const read = (): string | typeof UNKNOWN => {
    try {
      return toText(getKey(), (part) => positionIn(unread, part));
    } catch {
      return UNKNOWN;
    }
  };

  const atStart = read();
  return () => read() === atStart;
};
