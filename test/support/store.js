import { taskStore } from 'one-promise-wins/store';
import { flush, manualTask } from './promises.js';

/** A store whose runs the test settles by hand, by their order. */
export function manualStore(next) {
  const task = manualTask();
  const settle = (how) => (index, outcome) => {
    task.runs[index][how](outcome);
    return flush();
  };
  return {
    ...taskStore(task, next),
    runs: task.runs,
    fulfil: settle('resolve'),
    fail: settle('reject'),
  };
}

/** Subscribes, and returns the growing list of the statuses that the listener gets. */
export function statusesOf(store, alsoDo) {
  const statuses = [];
  store.subscribe((state) => {
    alsoDo?.(state);
    statuses.push(state.status);
  });
  return statuses;
}
