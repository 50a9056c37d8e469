import { onePromise } from '../index.js';
import type { OnePromiseNext, Task } from '../index.js';
import { outcomeFrom } from './outcome.js';
import { addSubscriber, deliver, enqueue } from './subscribers.js';
import type { Subscribers } from './subscribers.js';
import type { TaskState, TaskStore } from './types.js';

/**
 * Holds the state of a task's newest run, for any framework. It is a Svelte store as it is.
 *
 * With a throttled `next`, a result can arrive while a newer run waits. That result updates `value`,
 * and the status stays `'pending'`.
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

  let state: State = Object.freeze({ status: 'idle', value: undefined });
  /** The arguments of the newest run since the start or a reset. */
  let newestArgs: Args | undefined;
  /**
   * The runs that are neither settled nor superseded, each known by its own list of arguments.
   * Under `throttled`, one more can wait.
   */
  const liveRuns = new Set<Args>();
  const subscribers: Subscribers<State> = new Set();
  /** What `result()` gives in this state. Its calls share it, or each would add a subscriber. */
  let outcome: Promise<Result> | undefined;

  const setState = (status: Status, value: Result | undefined, error?: unknown): void => {
    if (status === state.status && Object.is(value, state.value)) return;
    state = Object.freeze(
      status === 'rejected' ? { status, value, error } : { status, value },
    ) as State;
    outcome = undefined;
    enqueue(subscribers, state);
  };

  const supersedeWith = (status: Status, value?: Result): void => {
    setState(status, value);
    // With no run of its own, the store leaves a shared `next` alone.
    if (liveRuns.size) {
      liveRuns.clear();
      next.abort();
    }
    deliver(subscribers);
  };

  const run = (...args: Args): Promise<Result | null> => {
    const end: typeof setState = (status, value, error) => {
      if (liveRuns.delete(args)) {
        // The newest run has the last word, even if an older one is still under way.
        if (args === newestArgs) liveRuns.clear();
        setState(liveRuns.size ? 'pending' : status, value, error);
      }
      deliver(subscribers);
    };

    newestArgs = args;
    liveRuns.add(args);
    setState('pending', state.value);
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
    deliver(subscribers);
    promise.catch(() => {});
    return promise;
  };

  const subscribe = (listener: (state: State) => void): (() => void) =>
    addSubscriber(subscribers, listener, state);

  return {
    run,
    reload: () => (newestArgs ? run(...newestArgs) : Promise.resolve(null)),
    setValue: (value) => supersedeWith('fulfilled', value),
    abort() {
      if (liveRuns.size) supersedeWith('aborted', state.value);
    },
    reset() {
      newestArgs = undefined;
      supersedeWith('idle');
    },
    get: () => state,
    subscribe,
    result: () => (outcome ||= outcomeFrom(state, subscribe)),
  };
};
