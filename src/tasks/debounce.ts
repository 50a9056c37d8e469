import type { Task } from '../index.js';
import { checkTimer, checkType } from './checks.js';
import { sleep } from './sleep.js';
import type { AsyncTask } from './types.js';

interface DebounceOptions {
  /** Starts a call at once if it follows `ms` of quiet. Off by default. */
  leading?: boolean | undefined;
}

/**
 * Makes a task wait `ms` before it runs. A call that is superseded meanwhile never runs it.
 *
 * @example
 * const search = wrapTask(debounce(fetchRows, 300));
 */
export const debounce = <Args extends unknown[], Result, This = unknown>(
  task: Task<Args, Result, This>,
  ms: number,
  options: DebounceOptions = {},
): AsyncTask<Args, Result, This> => {
  checkType('debounce: task', task, 'function');
  checkTimer('debounce: ms', ms);
  checkType('debounce: options', options, 'object');
  const { leading } = options;

  let quietFrom = -Infinity;

  return async function (context, ...args) {
    const { signal } = context;
    const now = performance.now();
    const startsAtOnce = leading && now >= quietFrom;
    quietFrom = now + ms;

    if (!startsAtOnce) await sleep(ms, signal);
    // An abort can also come before the call, or between the timer and this line.
    if (signal.aborted) throw signal.reason;
    return task.call(this, context, ...args);
  };
};
