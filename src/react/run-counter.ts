import type { Task } from '../index.js';

/**
 * An argument that is new in every render makes the hook run without end. If the task also answers
 * at once, no timer or frame gets a turn, and the tab freezes. So the hook counts the runs that new
 * `args` start, and follows this rule:
 *
 * 1. The 100th run starts a timer. The first time, it also prints a warning. It is only a warning,
 *    because a long drag makes as many runs.
 * 2. If that timer fires before the 200th run, the page still responds. The count goes back to 0.
 * 3. Otherwise timers are being starved. From the 200th run on, each task waits for a timer tick.
 *    A tick takes about 4 ms, and a second or more in a hidden tab. So a long queue of jobs is faster
 *    inside one task than passed through `args` one by one.
 * 4. The count also goes back to 0 when the hook leaves or rests, and only that ends the waiting.
 *    The hook rests when it renders with unchanged `args` and nothing pending.
 *
 * So a loop that rests between its runs goes unnoticed. One example is a child with an inline
 * function in `args`, which reports its status to its parent through a store.
 */
export interface RunCounter {
  _runs: number;
  _resetTimer?: ReturnType<typeof setTimeout>;
  _hasWarned?: boolean;
}

const WARNING_RUN = 100;
const STARVED_RUN = 200;

const areTimersStarved = (counter: RunCounter): boolean => counter._runs >= STARVED_RUN;

export const resetCount = (counter: RunCounter): void => {
  clearTimeout(counter._resetTimer);
  counter._runs = 0;
};

export const countRun = (counter: RunCounter): void => {
  counter._runs++;
  if (counter._runs !== WARNING_RUN) return;
  counter._resetTimer = setTimeout(() => {
    if (!areTimersStarved(counter)) resetCount(counter);
  });

  if (counter._hasWarned) return;
  counter._hasWarned = true;
  console.warn(
    `useTask: args changed ${WARNING_RUN} times in a row. If one is new in every render, put it in useMemo`,
  );
};

export const paced = <Args extends unknown[], Result>(
  counter: RunCounter,
  task: Task<Args, Result>,
): Task<Args, Result> => {
  if (!areTimersStarved(counter)) return task;

  return async (context, ...args) => {
    await new Promise((resolve) => setTimeout(resolve));
    if (context.signal.aborted) throw context.signal.reason;
    return task(context, ...args);
  };
};
