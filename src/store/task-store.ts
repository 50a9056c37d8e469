import { OnePromiseAbortError, onePromise } from '../index.js';
import type { OnePromiseNext, Task } from '../index.js';
import type { TaskState, TaskStore } from './types.js';

/**
 * Holds the state of a task's newest run, for any framework. It is a Svelte store as it is.
 *
 * @example
 * const search = taskStore(fetchRows);
 * search.subscribe(({ status, value }) => render(status, value));
 * search.run('lisbon');
 */
export const taskStore = <Args extends unknown[], Result>(
  task: Task<Args, Result>,
  next: OnePromiseNext = onePromise(),
): TaskStore<Args, Result> => {
  type State = TaskState<Result>;
  type Status = State['status'];

  let state = {} as State;
  /** The runs that are neither settled nor superseded. Under `throttled`, one more can wait. */
  const liveRuns = new Set<unknown>();
  /** Given a state, a subscriber puts it in its inbox. Given none, it delivers that inbox. */
  const subscribers = new Set<(change?: State) => void>();

  const setState = (status: Status, value?: Result, error?: unknown): void => {
    if (status === state.status && Object.is(value, state.value)) return;
    state = Object.freeze(
      status === 'rejected' ? { status, value, error } : { status, value },
    ) as State;
    subscribers.forEach((subscriber) => subscriber(state));
  };

  /** Each action does this last, so whatever a listener does comes after that action. */
  const notify = (): void => subscribers.forEach((subscriber) => subscriber());

  const stop = (status: Status, value?: Result): void => {
    setState(status, value);
    // With no run of its own, the store leaves a shared `next` alone.
    if (liveRuns.size) {
      liveRuns.clear();
      next.abort();
    }
    notify();
  };

  const subscribe = (listener: (state: State) => void): (() => void) => {
    const inbox = new Set<State>();
    let isDelivering: boolean | undefined;

    const subscriber = (change?: State): void => {
      if (change) inbox.add(change);
      // A listener that was called inside itself would go on with the older state afterwards.
      else if (!isDelivering) {
        isDelivering = true;
        inbox.forEach((oldest) => {
          try {
            listener(oldest);
          } catch (error) {
            queueMicrotask(() => {
              throw error;
            });
          }
        });
        inbox.clear();
        isDelivering = false;
      }
    };

    subscribers.add(subscriber);
    subscriber(state);
    subscriber();
    return () => {
      subscribers.delete(subscriber);
      inbox.clear();
    };
  };

  setState('idle');

  return {
    run(...args) {
      const end = (status: Status, value?: Result, error?: unknown): void => {
        if (liveRuns.delete(end)) setState(liveRuns.size ? 'pending' : status, value, error);
        notify();
      };

      setState('pending', state.value);
      liveRuns.add(end);
      const promise = next(
        (context) => {
          // The signal is how a run learns at once that it lost, also to a call from outside.
          if (context.signal.aborted) end('aborted', state.value);
          else context.signal.addEventListener('abort', () => end('aborted', state.value));
          return task(context, ...args);
        },
        (value, isCurrent) => {
          end('fulfilled', value as Result);
          return isCurrent ? (value as Result) : null;
        },
        (error, isCurrent) => {
          end(isCurrent ? 'rejected' : 'aborted', state.value, error);
          if (isCurrent) throw error;
          return null;
        },
      );
      notify();
      promise.catch(() => {});
      return promise;
    },

    abort() {
      if (liveRuns.size) stop('aborted', state.value);
    },

    reset() {
      stop('idle');
    },

    get: () => state,

    subscribe,

    result() {
      const start = state;
      let unsubscribe!: () => void;
      const promise = new Promise<Result>((resolve, reject) => {
        unsubscribe = subscribe((outcome) => {
          if (outcome.status === 'rejected') reject(outcome.error);
          else if (outcome.status === 'fulfilled') resolve(outcome.value);
          // Any other end is an abort or a reset, unless the store is waiting for its first run.
          else if (
            outcome.status !== 'pending' &&
            (outcome.status !== 'idle' || outcome !== start)
          ) {
            reject(new OnePromiseAbortError());
          }
        });
      });
      // This also keeps a rejection silent if nobody awaits it.
      promise.then(unsubscribe, unsubscribe);
      return promise;
    },
  };
};
