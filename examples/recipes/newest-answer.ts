// A source for a widget that draws whatever its promise gives. Such a widget would crash on the `null`
// from `wrapTask`, and an empty list in its place would wipe the newest list. It has no time limit.

import { taskStore, type Task } from 'one-promise-wins/store';

/** Every call settles with the newest call's result or error. */
export function newestAnswer<Args extends unknown[], Result>(
  task: Task<Args, Result>,
): (...args: Args) => Promise<Result> {
  const store = taskStore(task);
  return (...args) => {
    store.run(...args);
    return store.result();
  };
}
