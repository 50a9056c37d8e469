import { OnePromiseAbortError, onePromise } from '../index.js';
import type { OnePromiseNext, OnePromiseNextContext, OnePromiseOptions } from '../index.js';
import { checkTimer } from './checks.js';

/**
 * Like `onePromise`, with at most one start per `ms`. A call waits for its turn, replaces any call
 * that is waiting, and supersedes the running call only when it starts. So answers keep arriving
 * under a steady stream of calls, and the last call always runs.
 *
 * @example
 * const preview = wrapTask(fetchRows, throttled(500));
 */
export const throttled = (
  ms: number,
  { onChangeIsPending }: OnePromiseOptions = {},
): OnePromiseNext => {
  checkTimer('throttled: ms', ms);

  // Two races take turns. A call joins `waiting`, and when it starts, the two swap roles.
  // The flag is on while either of them is pending.
  let pendingRaces = 0;
  const createRace = (): OnePromiseNext =>
    onePromise({
      onChangeIsPending(isPending) {
        const wasPending = pendingRaces > 0;
        pendingRaces += isPending ? 1 : -1;
        if (wasPending !== pendingRaces > 0) onChangeIsPending?.(isPending);
      },
    });
  let running = createRace();
  let waiting = createRace();

  let opensAt = -Infinity;
  let cancelWait: (() => void) | undefined;

  const start = (input: unknown, context: OnePromiseNextContext): unknown => {
    cancelWait = undefined;
    opensAt = performance.now() + ms;
    [running, waiting] = [waiting, running];
    waiting.abort();
    return typeof input === 'function' ? input(context) : input;
  };

  const startInTurn = (input: unknown, context: OnePromiseNextContext): unknown => {
    cancelWait?.();
    if (performance.now() >= opensAt) return start(input, context);

    // A promise is already under way, and may fail before anyone follows it.
    const held = typeof input === 'function' ? input : Promise.resolve(input);
    if (held instanceof Promise) held.catch(() => {});

    return new Promise((resolve, reject) => {
      let timer: ReturnType<typeof setTimeout>;
      cancelWait = () => {
        cancelWait = undefined;
        clearTimeout(timer);
        reject(new OnePromiseAbortError());
      };
      // A timer can fire a little early, so the clock has the last word.
      const startOrWait = (): void => {
        const remaining = opensAt - performance.now();
        if (remaining > 0) {
          timer = setTimeout(startOrWait, Math.ceil(remaining));
          return;
        }
        try {
          resolve(start(held, context));
        } catch (error) {
          reject(error);
        }
      };
      startOrWait();
    });
  };

  const next = (input: unknown, onFulfilled?: never, onRejected?: never): Promise<unknown> =>
    waiting((context) => startInTurn(input, context), onFulfilled, onRejected);

  next.abort = (): void => {
    cancelWait?.();
    waiting.abort();
    running.abort();
  };

  return Object.defineProperty(next, 'isPending', {
    get: () => running.isPending || waiting.isPending,
  }) as OnePromiseNext;
};
