import { createLink, moveToEnd, unlink } from '../shared/linked-list.js';
import type { Link } from '../shared/linked-list.js';
import { startStopwatch } from '../shared/stopwatch.js';
import type { Id } from './id.js';

interface Entry<Result> {
  _id: Id;
  _result: Result;
  _age: () => number;
}

export interface Entries<Result> {
  /** Gives the entry if it is younger than `ttl`, and counts that as a use. Otherwise it drops it. */
  _find: (id: Id) => Entry<Result> | undefined;
  /**
   * Stores a result, and drops the least recently used entries while they are expired or too many.
   * That reaches each entry that has not been used for `ttl`, since all before it have expired too.
   */
  _store: (id: Id, result: Result) => void;
  _drop: (id: Id) => void;
}

export const createEntries = <Result>(ttl: number, max: number): Entries<Result> => {
  const links = new Map<Id, Link<Entry<Result>>>();
  /** The least recently used entry comes first. */
  const order = createLink<Entry<Result>>();

  const drop = (id: Id): void => {
    const link = links.get(id);
    if (link) unlink(link);
    links.delete(id);
  };

  const find = (id: Id): Entry<Result> | undefined => {
    const link = links.get(id);
    if (link && link._item!._age() < ttl) {
      moveToEnd(order, link);
      return link._item;
    }
    drop(id);
  };

  const store = (id: Id, result: Result): void => {
    const link = createLink({ _id: id, _result: result, _age: startStopwatch() });
    drop(id);
    links.set(id, link);
    moveToEnd(order, link);

    while (links.size) {
      const oldest = order._next._item!;
      if (links.size <= max && oldest._age() < ttl) return;
      drop(oldest._id);
    }
  };

  return { _find: find, _store: store, _drop: drop };
};
