import { contentOf } from './content-of.js';

/** Anything nested deeper is not read, so that a long chain cannot overflow the stack. */
const MAX_DEPTH = 1000;
/** A longer piece is written once, at the end, and referred to by its position. */
const MAX_INLINE_LENGTH = 100;

/** Gives the position of an item, and adds it if it is new. */
export const positionIn = (positions: Map<unknown, number>, item: unknown): number => {
  if (!positions.has(item)) positions.set(item, positions.size);
  return positions.get(item)!;
};

/**
 * Two arguments are the same if they have the same text. `cache` and `useTask` both go by this.
 *
 * `identify` gives a number to what cannot be read: a symbol, a function, an instance of an unknown
 * class, or an object inside itself. A part is read once, however often the value refers to it, and
 * gives the text that equal copies would.
 */
export const toText = (root: unknown, identify: (unread: unknown) => number): string => {
  const longPieces = new Map<string, number>();
  /** The text of each object that has been met. It is empty unless and until that has been read. */
  const texts = new Map<unknown, string>();

  const place = (piece: string): string =>
    piece.length > MAX_INLINE_LENGTH ? `#${positionIn(longPieces, piece)}` : piece;

  const write = (value: unknown, depth: number): string => {
    // Its length tells where a string ends, so nothing in it needs an escape.
    if (typeof value === 'string') return `${value.length}:${place(value)}`;
    if (typeof value === 'symbol') return `@${identify(value)}`;
    if (typeof value === 'bigint') return `${value}n`;
    if (Object(value) !== value) return Object.is(value, -0) ? '-0' : `${value}`;

    if (!texts.has(value)) {
      texts.set(value, '');
      const content = depth < MAX_DEPTH && contentOf(value as object);
      const items = content && content.map((item) => write(item, depth + 1));
      if (items) texts.set(value, `{${place(items.join())}}`);
    }
    return texts.get(value) || `@${identify(value)}`;
  };

  const text = write(root, 0);
  return [text, ...[...longPieces.keys()].map((piece) => `${piece.length}:${piece}`)].join();
};
