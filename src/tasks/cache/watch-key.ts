import { contentOf } from '../../arguments/content-of.js';
import { positionIn, toText } from '../../arguments/to-text.js';

/** What reading a key gives if it throws. It equals nothing, not even itself. */
const UNKNOWN = NaN;

/** Lists the objects that a key holds, however deep. */
export const objectsIn = (key: unknown[]): object[] => {
  const objects = new Set<object>();
  const addObjects = (parts: unknown[] = []): void => {
    for (const part of parts) if (Object(part) === part) objects.add(part as object);
  };

  addObjects(key);
  // A loop over a `Set` also visits what is added to it meanwhile.
  for (const object of objects) addObjects(contentOf(object));
  return [...objects];
};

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
