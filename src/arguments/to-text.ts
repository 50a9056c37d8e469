import { contentOf } from './content-of.js';

/**
 * Anything nested deeper is not read, so that a long chain cannot overflow the stack. A `Set` counts
 * as two levels, and a `Map` as three.
 */
const MAX_DEPTH = 1000;
/** A longer piece is written once, at the end, and referred to by its position. */
const MAX_INLINE_LENGTH = 100;
/** Stands for the text of an object that is unreadable, too deep, or still being read. */
const UNREAD = '';

/** Gives the position of an item, and adds it if it is new. */
export const positionIn = (positions: Map<unknown, number>, item: unknown): number => {
  if (!positions.has(item)) positions.set(item, positions.size);
  return positions.get(item)!;
};

/**
 * Two lists of values are the same if they have the same text. `cache` and `useTask` both go by
 * this. For example, `['rows', { page: 2 }, onDone]` gives `4:rows,{4:page,2},@0`.
 *
 * `identify` gives a number to what cannot be read: a symbol, a function, an instance of an unknown
 * class, or an object inside itself. A part is read once, however often the values refer to it, and
 * gives the text that equal copies would.
 */
export const toText = (
  values: readonly unknown[],
  identify: (unread: unknown) => number,
): string => {
  const longPieces = new Map<string, number>();
  /** The text of each object that has been met. */
  const texts = new Map<unknown, string>();

  const place = (piece: string): string =>
    piece.length > MAX_INLINE_LENGTH ? `#${positionIn(longPieces, piece)}` : piece;

  const writeValue = (value: unknown, depth: number): string => {
    // Its length tells where a string ends, so nothing in it needs an escape.
    if (typeof value === 'string') return `${value.length}:${place(value)}`;
    if (typeof value === 'symbol') return `@${identify(value)}`;
    if (typeof value === 'bigint') return `${value}n`;
    if (Object(value) !== value) return Object.is(value, -0) ? '-0' : `${value}`;

    if (!texts.has(value)) {
      texts.set(value, UNREAD);
      const content = depth < MAX_DEPTH && contentOf(value as object);
      if (content) texts.set(value, `{${place(writeList(content, depth + 1))}}`);
    }
    return texts.get(value) || `@${identify(value)}`;
  };

  const writeList = (list: readonly unknown[], depth: number): string =>
    list.map((value) => writeValue(value, depth)).join();

  let text = writeList(values, 0);
  for (const piece of longPieces.keys()) text += `#${piece.length}:${piece}`;
  return text;
};
