import { OnePromiseAbortError, onePromise } from '../index.js';
import type { OnePromiseNext, OnePromiseNextContext, OnePromiseOptions } from '../index.js';
import { checkTimer } from '../options/checks.js';
import { startStopwatch } from './shared/stopwatch.js';
import { withControls } from './shared/with-controls.js';

/** A call that waits for its turn. */
interface WaitingCall {
  _start: () => void;
  _reject: (reason: unknown) => void;
}

/**
 * Like `onePromise`, with at most one start per `ms`. A call waits for its turn, replaces any call
 * that is waiting, and supersedes the running call only when it starts. So answers that take less
 * than `ms` keep arriving under a steady stream of calls. The last call always runs.
 * A replaced call rejects as aborted, with `isCurrent` false.
 * `abort()` stops the running and the waiting call, and does not shorten the next wait.
 *
 * @example
 * const preview = wrapTask(fetchRows, throttled(500));
 */
export const throttled = (
  ms: number,
  { onChangeIsPending }: OnePromiseOptions = {},
): OnePromiseNext => {
  checkTimer('throttled: ms', ms);

  let pendingRaces = 0;
  const countRace = (isPending: boolean): void => {
    const othersPending = isPending ? pendingRaces++ : --pendingRaces;
    if (!othersPending) onChangeIsPending?.(isPending);
  };

  // A call waits in a second race, where it does not supersede the running call. When it starts, the
  // two races change places.
  let runningRace = onePromise({ onChangeIsPending: countRace });
  let waitingRace = onePromise({ onChangeIsPending: countRace });
  let waiting: WaitingCall | undefined;
  let sinceLastStart = (): number => Infinity;
  let timer: ReturnType<typeof setTimeout> | undefined;
  /** One for all calls that are replaced in one wait, since an error costs more than the rest of a call. */
  let abortError: Error | undefined;

  const endWait = (): void => {
    clearTimeout(timer);
    timer = waiting = abortError = undefined;
  };

  const onTimer = (): void => {
    // A timer can fire a fraction early. If the clocks claim more, they went back or stand still.
    const remaining = ms - sinceLastStart();
    if (remaining > 0 && remaining < 1) timer = setTimeout(onTimer, 1);
    else waiting!._start();
  };

  const rejectWaiting = (): void => waiting?._reject((abortError ||= new OnePromiseAbortError()));

  const start = (input: unknown, context: OnePromiseNextContext): unknown => {
    [runningRace, waitingRace] = [waitingRace, runningRace];
    sinceLastStart = startStopwatch();
    endWait();
    // It holds the call that was running until now.
    waitingRace.abort();
    return typeof input === 'function' ? input(context) : input;
  };

  const startInTurn: typeof start = (input, context) => {
    rejectWaiting();
    const remaining = ms - Math.max(sinceLastStart(), 0);
    if (remaining <= 0) return start(input, context);

    // A promise is already under way, and may fail before anyone follows it.
    const held = typeof input === 'function' ? input : Promise.resolve(input);
    if (held instanceof Promise) held.catch(() => {});

    // A call that replaces a waiting one takes over its timer, so no clock can put the turn off.
    timer ||= setTimeout(onTimer, Math.ceil(remaining));
    return new Promise((resolve, reject) => {
      const startLate = (): void => {
        try {
          resolve(start(held, context));
        } catch (error) {
          reject(error);
        }
      };
      waiting = { _start: startLate, _reject: reject };
    });
  };

  const next = (input: unknown, onFulfilled?: never, onRejected?: never): Promise<unknown> =>
    waitingRace((context) => startInTurn(input, context), onFulfilled, onRejected);

  const isPending = (): boolean => waitingRace.isPending || runningRace.isPending;

  const abort = (): void => {
    waitingRace.abort();
    rejectWaiting();
    endWait();
    runningRace.abort();
  };

  return withControls(next, isPending, abort) as OnePromiseNext;
};
