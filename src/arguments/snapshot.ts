import { contentOf } from './content-of.js';

/**
 * What a value held at one moment. Two values are the same if their snapshots have the same parts,
 * in order. One with no parts is the same only as itself: a primitive, a function, an instance of
 * an unknown class, or an object inside itself. `cache` and `useTask` both go by this.
 */
export interface Snapshot {
  _value?: unknown;
  _parts?: Snapshot[] | undefined;
}

/** Anything nested deeper is not read, so that a long chain cannot overflow the stack. */
const MAX_DEPTH = 1000;

/** Reads each object once, however often the value refers to it. */
export const takeSnapshot = (
  value: unknown,
  taken: Map<unknown, Snapshot> = new Map(),
  depth: number = 0,
): Snapshot => {
  const content =
    Object(value) === value && depth < MAX_DEPTH && !taken.has(value) && contentOf(value as object);
  if (!content) return taken.get(value) || { _value: value };

  // Spreading leaves out fields that are not enumerable, where MobX and Solid keep their books.
  const fields: Record<PropertyKey, unknown> = { ...(value as object) };
  const names = [...Object.keys(fields).sort(), ...Object.getOwnPropertySymbols(fields)];
  const parts = [names.length, ...names, ...names.map((name) => fields[name]), ...content];

  taken.set(value, { _value: value });
  taken.set(value, {
    _value: value,
    _parts: parts.map((part) => takeSnapshot(part, taken, depth + 1)),
  });
  return taken.get(value)!;
};
