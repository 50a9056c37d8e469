import type { Task } from '../index.js';

/**
 * An argument that is new in every render makes the hook run without end. A long drag looks just
 * the same, so the answer must be harmless: one warning, and tasks that start a little later.
 */
export interface RunCounter {
  /** How many runs new `args` have started since the hook was last at rest. */
  _runs: number;
  _hasWarned?: boolean;
}

const MANY_RUNS = 100;

export const countRun = (counter: RunCounter): void => {
  counter._runs++;
  if (counter._runs < MANY_RUNS || counter._hasWarned) return;
  counter._hasWarned = true;
  console.warn(
    `useTask: args changed ${MANY_RUNS} times in a row. If one is new in every render, put it in useMemo`,
  );
};

/**
 * After many runs, this makes the task start one timer tick late. Otherwise a loop whose task
 * answers at once would never leave the microtask queue, and would freeze the tab.
 */
export const paced = <Args extends unknown[], Result>(
  counter: RunCounter,
  task: Task<Args, Result>,
): Task<Args, Result> => {
  if (counter._runs < MANY_RUNS) return task;

  return async (context, ...args) => {
    await new Promise((resolve) => setTimeout(resolve));
    if (context.signal.aborted) throw context.signal.reason;
    return task(context, ...args);
  };
};
