import { OnePromiseAbortError } from '../index.js';
import type { TaskState, TaskStore } from './types.js';

/** Follows a store from the state `start` until its newest run has ended, and gives the outcome. */
export const outcomeFrom = <Result>(
  start: TaskState<Result>,
  subscribe: TaskStore<never, Result>['subscribe'],
): Promise<Result> => {
  let unsubscribe!: () => void;
  const outcome = new Promise<Result>((resolve, reject) => {
    unsubscribe = subscribe((state) => {
      const awaitsFirstRun = state.status === 'idle' && state === start;
      if (state.status === 'pending' || awaitsFirstRun) return;
      if (state.status === 'fulfilled') resolve(state.value);
      else reject(state.status === 'rejected' ? state.error : new OnePromiseAbortError());
    });
  });
  // This also keeps a rejection silent if nobody awaits it.
  outcome.then(unsubscribe, unsubscribe);
  return outcome;
};
