import { startStopwatch } from '../shared/stopwatch.js';

interface Entry<Result> {
  _result: Result;
  _age: () => number;
}

/** The least recently used entry comes first. */
export type Entries<Result> = Map<string, Entry<Result>>;

/** Gives the entry if it is younger than `ttl`, and counts that as a use. Otherwise it drops it. */
export const findEntry = <Result>(
  entries: Entries<Result>,
  id: string,
  ttl: number,
): Entry<Result> | undefined => {
  const entry = entries.get(id);
  entries.delete(id);
  if (entry && entry._age() < ttl) {
    entries.set(id, entry);
    return entry;
  }
};

/**
 * Stores a result, and drops the least recently used entries while they are expired or too many.
 * That reaches each entry that has not been used for `ttl`, since all before it have expired too.
 */
export const storeEntry = <Result>(
  entries: Entries<Result>,
  id: string,
  result: Result,
  ttl: number,
  max: number,
): void => {
  entries.delete(id);
  entries.set(id, { _result: result, _age: startStopwatch() });
  for (const [oldestId, oldest] of entries) {
    if (entries.size <= max && oldest._age() < ttl) return;
    entries.delete(oldestId);
  }
};
