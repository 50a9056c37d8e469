import { positionIn, toText } from '../arguments/to-text.js';

export interface Snapshot {
  _argument: unknown;
  /** What it held when it was first seen: its text, then the parts that the text names by identity. */
  _content: unknown[];
}

/** A snapshot of each argument, or nothing if there are no `args`. */
export type ArgsSnapshot = Snapshot[] | undefined;

const readContent = (argument: unknown): unknown[] => {
  const unread = new Map<unknown, number>();
  try {
    return [toText([argument], (part) => positionIn(unread, part)), ...unread.keys()];
  } catch {
    // One that cannot be read at all, as with a getter that throws, goes by identity.
    return [argument];
  }
};

/** An argument that `previous` knows by identity is not read again. */
export const snapshotArgs = (args: readonly unknown[], previous: ArgsSnapshot = []): ArgsSnapshot =>
  args.map((argument, index) => {
    const known = previous[index];
    return known && Object.is(known._argument, argument)
      ? known
      : { _argument: argument, _content: readContent(argument) };
  });

const isSameArg = (left: Snapshot, right: Snapshot | undefined): boolean =>
  !!right && left._content.every((part, index) => part === right._content[index]);

export const areSameArgs = (left: ArgsSnapshot, right: ArgsSnapshot): boolean =>
  left && right
    ? left.length === right.length && left.every((each, index) => isSameArg(each, right[index]))
    : left === right;
