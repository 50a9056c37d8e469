// A job has a `play(call, size)`, which makes `size` calls and checks their outcome. `ours`, each of
// the `peers` and `byHand` take the size, and make a `call`. `byHand` is the shortest code that does
// the whole job: it settles every call, and gives each run a signal where ours does.

export const work = async (value) => value;
/** It reads its signal, as a request would. */
export const task = async ({ signal }, value) => (signal.aborted ? null : value);

export const newContext = () => ({ signal: new AbortController().signal });

/** Calls a task under one signal that never aborts. */
export function underOneSignal(wrapped) {
  const context = newContext();
  return (value) => wrapped(context, value);
}

export function check(actual, expected) {
  if (actual !== expected) throw new Error(`Got ${actual}, not ${expected}`);
}

/** Makes overlapping calls, of which the last must win. */
export async function inBurst(call, size) {
  for (let value = 1; value < size; value++) call(value, false);
  check(await call(size, true), size);
}

/** Makes each call when the one before has ended. */
export async function inTurn(call, size) {
  for (let value = 0; value < size; value++) check(await call(value), value);
}

/** Makes overlapping calls, each of which must give its own value. */
export async function allAtOnce(call, size) {
  const results = await Promise.all(Array.from({ length: size }, (_, value) => call(value)));
  results.forEach((result, value) => check(result, value));
}
