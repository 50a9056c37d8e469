/**
 * A place in a list. A list is a ring of links, and is known by the link that it started with.
 * A `Map` or `Set` keeps an order too, but V8 is slow to delete from a large one again and again.
 */
export interface Link<Item> {
  _item?: Item;
  _previous: Link<Item>;
  _next: Link<Item>;
}

/** Makes a link that is in no list yet. Such a link also serves as an empty list. */
export const createLink = <Item>(item?: Item): Link<Item> => {
  const link = { _item: item } as Link<Item>;
  link._previous = link;
  link._next = link;
  return link;
};

export const unlink = <Item>(link: Link<Item>): void => {
  link._previous._next = link._next;
  link._next._previous = link._previous;
};

export const moveToEnd = <Item>(list: Link<Item>, link: Link<Item>): void => {
  unlink(link);
  link._previous = list._previous;
  link._next = list;
  list._previous._next = link;
  list._previous = link;
};
