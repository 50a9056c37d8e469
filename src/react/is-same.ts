/** Truthy if the two are the same: arrays, plain objects and dates by value, all else by identity. */
export const isSame = (left: unknown, right: unknown): unknown =>
  Object.is(left, right) ||
  (left &&
    right &&
    Object.getPrototypeOf(left) === Object.getPrototypeOf(right) &&
    (left instanceof Date
      ? Object.is(+left, +right)
      : (left instanceof Array ||
          Object.getPrototypeOf(left) === Object.prototype ||
          Object.getPrototypeOf(left) === null) &&
        Object.keys({ ...left, ...right }).every(
          (key) =>
            key in (left as object) &&
            key in (right as object) &&
            isSame((left as never)[key], (right as never)[key]),
        )));
