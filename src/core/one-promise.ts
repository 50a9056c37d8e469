import { OnePromiseAbortError } from './abort-error.js';
import type { Callback, OnePromiseNext, OnePromiseOptions } from './types.js';

/**
 * Starts a race and returns its `next`. Each use of `next` supersedes the one before.
 *
 * @example
 * const next = onePromise({ onChangeIsPending: (isPending) => (spinner.hidden = !isPending) });
 * next(
 *   ({ signal }) => fetchRows({ signal }, query),
 *   (rows, isCurrent) => isCurrent && show(rows),
 *   (error, isCurrent) => isCurrent && report(error),
 * );
 */
export const onePromise = ({ onChangeIsPending }: OnePromiseOptions = {}): OnePromiseNext => {
  let callCount = 0;
  /** The number of the one call that is both current and unsettled. */
  let pendingCall: number | undefined;
  /** Its controller, once its signal was read. */
  let pendingController: AbortController | undefined;

  /** Makes `call` the pending one, or nobody. */
  const setPending = (call?: number): void => {
    const flagChanges = !call !== !pendingCall;
    // The listener is tested first, which makes each call of a race without one measurably faster.
    if (onChangeIsPending && flagChanges) queueMicrotask(() => onChangeIsPending(!!call));
    pendingCall = call;
    pendingController = undefined;
  };

  /** Puts a new call, or nobody, in the place of the pending one, whose controller this gets. */
  const supersede = (oldController: AbortController | undefined, newCall?: number): void => {
    setPending(newCall);
    // Last of all: an abort listener may make a call of its own, which is newer still.
    if (oldController) oldController.abort(new OnePromiseAbortError());
  };

  const next = (
    input: unknown,
    onFulfilled: Callback<unknown, unknown>,
    onRejected: Callback<unknown, unknown>,
    // Only for `wrap`, whose function never sees the context. No public type shows it.
    skipsContext?: boolean,
  ): Promise<unknown> => {
    let controller: AbortController | undefined;
    /** Whether it was still current when it settled. */
    let hasWon: boolean | undefined;
    let result: Promise<unknown>;
    const call = ++callCount;

    const getSignal = (): AbortSignal => {
      if (!controller) {
        controller = new AbortController();
        if (call === pendingCall) pendingController = controller;
        else if (!hasWon) controller.abort(new OnePromiseAbortError());
      }
      return controller.signal;
    };

    // The flag goes off before a callback runs, so no throw or new call in there can disturb it.
    const fulfil = (value: unknown): unknown => {
      hasWon = call === pendingCall;
      if (hasWon) setPending();
      return onFulfilled ? onFulfilled(value, hasWon) : value;
    };

    const reject = (error: unknown): unknown => {
      hasWon = call === pendingCall;
      if (hasWon) setPending();
      if (onRejected) return onRejected(error, hasWon);
      // Whoever awaits a superseded call gets its failure, but nobody has to.
      if (!hasWon) result.catch(() => {});
      throw error;
    };

    supersede(pendingController, call);

    // It calls the promise's own `then`, because core-js's promises do not work with the native one.
    // So a promise whose `then` was replaced decides when, and how often, the callbacks run.
    // `then` is tried too, because someone may have put one that throws on a native promise.
    try {
      result = Promise.resolve(
        typeof input === 'function'
          ? input(
              skipsContext ||
                // The context is a proxy because a getter of its own costs far more to create,
                // and one on a prototype would be lost in `{ ...context }`.
                new Proxy<Record<PropertyKey, unknown>>(
                  { signal: 0 },
                  { get: (target, key) => (key === 'signal' ? getSignal() : target[key]) },
                ),
            )
          : input,
      ).then(fulfil, reject);
    } catch (error) {
      result = Promise.reject(error).catch(reject);
    }
    return result;
  };

  next.abort = (): void => supersede(pendingController);

  return Object.defineProperty(next, 'isPending', { get: () => !!pendingCall }) as OnePromiseNext;
};
