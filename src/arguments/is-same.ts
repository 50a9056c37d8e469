import type { Snapshot } from './snapshot.js';

/** Whether two snapshots are of the same value. `compared` keeps shared parts from multiplying the work. */
export const isSame = (
  left: Snapshot,
  right: Snapshot,
  compared: Map<Snapshot, Snapshot> = new Map(),
): boolean => {
  if (left === right || compared.get(left) === right) return true;
  compared.set(left, right);

  if (left._parts && right._parts) {
    return (
      left._parts.length === right._parts.length &&
      left._parts.every((part, index) => isSame(part, right._parts![index]!, compared))
    );
  }
  return left._parts === right._parts && Object.is(left._value, right._value);
};
