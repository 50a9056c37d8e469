import { OnePromiseAbortError } from './abort-error.js';
import type { Callback, OnePromiseNext, OnePromiseOptions } from './types.js';

/**
 * Starts a race and returns its `next`. Each use of `next` supersedes the one before.
 *
 * @example
 * const next = onePromise({ onChangeIsPending: (isPending) => (spinner.hidden = !isPending) });
 * next(
 *   ({ signal }) => fetch(url, { signal }).then((response) => response.json()),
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

  /** Makes `call` the pending one, or nobody, and aborts the controller that it supersedes. */
  const handOver = (superseded?: AbortController, call?: number): void => {
    if (onChangeIsPending && !call !== !pendingCall) {
      queueMicrotask(() => onChangeIsPending(!!call));
    }
    pendingCall = call;
    pendingController = undefined;
    // Last of all: an abort listener may make a call of its own, which is newer still.
    if (superseded) superseded.abort(new OnePromiseAbortError());
  };

  const next = (
    input: unknown,
    onFulfilled: Callback<unknown, unknown>,
    onRejected: Callback<unknown, unknown>,
  ): Promise<unknown> => {
    const call = ++callCount;
    let controller: AbortController | undefined;
    /** Whether it was still current when it settled. */
    let hasWon: boolean | undefined;
    let outcome: Promise<unknown>;

    const getSignal = (): AbortSignal => {
      if (!controller) {
        controller = new AbortController();
        if (call === pendingCall) pendingController = controller;
        else if (!hasWon) controller.abort(new OnePromiseAbortError());
      }
      return controller.signal;
    };

    handOver(pendingController, call);

    try {
      outcome = Promise.resolve(
        typeof input === 'function'
          ? input(
              // The context is a proxy because a getter of its own costs far more to create,
              // and one on a prototype would be lost in `{ ...context }`.
              new Proxy<Record<PropertyKey, unknown>>(
                { signal: 0 },
                { get: (target, key) => (key === 'signal' ? getSignal() : target[key]) },
              ),
            )
          : input,
      );
    } catch (error) {
      outcome = Promise.reject(error);
    }

    // Like `await`, this passes over a `then` that someone put on a native promise.
    // The flag goes off before a callback runs, so no throw or new call in there can disturb it.
    const result: Promise<unknown> = Promise.prototype.then.call(
      outcome,
      (value) => {
        hasWon = call === pendingCall;
        if (hasWon) handOver();
        return onFulfilled ? onFulfilled(value, hasWon) : value;
      },
      (error: unknown) => {
        hasWon = call === pendingCall;
        if (hasWon) handOver();
        if (onRejected) return onRejected(error, hasWon);
        // Whoever awaits a superseded call gets its failure, but nobody has to.
        if (!hasWon) result.catch(() => {});
        throw error;
      },
    );
    return result;
  };

  next.abort = (): void => handOver(pendingController);

  return Object.defineProperty(next, 'isPending', { get: () => !!pendingCall }) as OnePromiseNext;
};
