import { onePromise } from './one-promise.js';
import type { OnePromiseNext, OnePromiseNextContext } from './types.js';

const valueOrNull = <Value>(value: Value, isCurrent: boolean): Value | null =>
  isCurrent ? value : null;

const throwOrNull = (error: unknown, isCurrent: boolean): null => {
  if (isCurrent) throw error;
  return null;
};

/**
 * Like `wrap`, for a task: it gets the context first, then the caller's arguments.
 *
 * @example
 * const loadUser = wrapTask(async ({ signal }, id: number) => {
 *   const response = await fetch(`/users/${id}`, { signal });
 *   if (!response.ok) throw new Error(`HTTP ${response.status}`);
 *   return response.json();
 * });
 * const user = await loadUser(7); // null if a newer call came first
 */
export const wrapTask = <Args extends unknown[], Result, This = unknown>(
  task: (this: This, context: OnePromiseNextContext, ...args: Args) => Result,
  next: OnePromiseNext = onePromise(),
): ((this: This, ...args: Args) => Promise<Awaited<Result> | null>) =>
  function (...args) {
    return next((context) => task.call(this, context, ...args), valueOrNull, throwOrNull);
  };

/**
 * Makes a function whose superseded calls resolve to `null`, whether they succeeded or failed.
 * Pass a `next` for its pending flag and `abort()`, or to let several functions share one race.
 *
 * @example
 * const search = wrap(findRows);
 * const rows = await search('lisbon');
 * if (rows !== null) show(rows);
 */
export const wrap = <Args extends unknown[], Result, This = unknown>(
  fn: (this: This, ...args: Args) => Result,
  next: OnePromiseNext = onePromise(),
): ((this: This, ...args: Args) => Promise<Awaited<Result> | null>) =>
  function (...args) {
    // @ts-expect-error -- the last argument, which spares `next` making a context, is not public
    return next(() => fn.apply(this, args), valueOrNull, throwOrNull, true);
  };
