import type { Task } from '../index.js';

/**
 * An argument that is new in every render makes the hook run without end. A long drag looks just
 * the same, so many runs get only a warning. A task waits only if timers have stopped firing too.
 */
export interface RunCounter {
  /** How many runs new `args` have started since the count was last reset. */
  _runs: number;
  _resetTimer?: ReturnType<typeof setTimeout>;
  _hasWarned?: boolean;
}

const MANY_RUNS = 100;

export const resetCount = (counter: RunCounter): void => {
  clearTimeout(counter._resetTimer);
  counter._runs = 0;
};

export const countRun = (counter: RunCounter): void => {
  counter._runs++;
  if (counter._runs !== MANY_RUNS) return;
  counter._resetTimer = setTimeout(() => resetCount(counter));

  if (counter._hasWarned) return;
  counter._hasWarned = true;
  console.warn(
    `useTask: args changed ${MANY_RUNS} times in a row. If one is new in every render, put it in useMemo`,
  );
};

/**
 * If as many runs again have started before the reset timer could fire, timers are being starved.
 * The task then starts one timer tick late. Otherwise a loop whose task answers at once would never
 * leave the microtask queue, and would freeze the tab.
 */
export const paced = <Args extends unknown[], Result>(
  counter: RunCounter,
  task: Task<Args, Result>,
): Task<Args, Result> => {
  if (counter._runs < 2 * MANY_RUNS) return task;

  return async (context, ...args) => {
    await new Promise((resolve) => setTimeout(resolve));
    if (context.signal.aborted) throw context.signal.reason;
    return task(context, ...args);
  };
};
