interface Link<Value> {
  key: string;
  value: Value;
  older: Link<Value>;
  newer: Link<Value>;
}

interface Lru<Value> {
  get(key: string): Value | undefined;
  set(key: string, value: Value): void;
  remove(key: string): void;
}

/**
 * A map that drops its least recently used entry past `max`. A ring of links keeps the order,
 * because moving a key by `delete` and `set` gets slower in V8 as the map grows.
 */
export const createLru = <Value>(max: number): Lru<Value> => {
  const links = new Map<string, Link<Value>>();
  /** Closes the ring: its `newer` is the oldest link, and its `older` the newest. */
  const ends = {} as Link<Value>;

  const join = (older: Link<Value>, newer: Link<Value>): void => {
    older.newer = newer;
    newer.older = older;
  };
  join(ends, ends);

  const append = (link: Link<Value>): void => {
    join(ends.older, link);
    join(link, ends);
  };

  const unlink = (key: string): Link<Value> | undefined => {
    const link = links.get(key);
    if (link) join(link.older, link.newer);
    return link;
  };

  const remove = (key: string): void => {
    unlink(key);
    links.delete(key);
  };

  return {
    get(key) {
      const link = unlink(key);
      if (link) append(link);
      return link?.value;
    },
    set(key, value) {
      const link = { key, value } as Link<Value>;
      unlink(key);
      append(link);
      links.set(key, link);
      if (links.size > max) remove(ends.newer.key);
    },
    remove,
  };
};
