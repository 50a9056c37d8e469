// A wrong type is a `TypeError`, and a number out of range a `RangeError`. `sleep` rejects instead of
// throwing. `debounce`'s `leading` and `throttled`'s `options` are not checked.

export const checkType = (name: string, value: unknown, type: string): void => {
  if (typeof value !== type) throw new TypeError(`${name} must be of type ${type}`);
};

export const checkAmount = (name: string, value: number, max: number = Infinity): void => {
  checkType(name, value, 'number');
  // Negated, so that NaN fails too.
  if (!(value >= 0 && value <= max)) {
    throw new RangeError(`${name} must be from 0 to ${max}, not ${value}`);
  }
};

/** `setTimeout` would fire at once for anything longer. */
export const checkTimer = (name: string, ms: number): void => checkAmount(name, ms, 2 ** 31 - 1);
