import type { Task } from '../index.js';
import { checkTimer, checkType } from './checks.js';
import type { AsyncTask } from './types.js';
import { unlessAborted } from './unless-aborted.js';

/**
 * Gives each run of a task `ms` to settle. After that it aborts the run's signal and rejects with
 * an error named `'TimeoutError'`, even if the task ignores the signal. `Infinity` is no limit.
 *
 * @example
 * const search = wrapTask(timeout(fetchRows, 5000));
 */
export const timeout = <Args extends unknown[], Result, This = unknown>(
  task: Task<Args, Result, This>,
  ms: number,
): AsyncTask<Args, Result, This> => {
  const hasLimit = ms !== Infinity;
  checkType('timeout: task', task, 'function');
  if (hasLimit) checkTimer('timeout: ms', ms);

  return async function ({ signal: callSignal }, ...args) {
    const controller = new AbortController();
    const { signal } = controller;
    let timer: ReturnType<typeof setTimeout> | undefined;

    const expire = (): void =>
      controller.abort(
        Object.assign(new Error(`Timed out after ${ms} ms`), { name: 'TimeoutError' }),
      );

    const run = (): Promise<Result> => {
      if (hasLimit) timer = setTimeout(expire, ms);
      return unlessAborted(signal, () => task.call(this, { signal }, ...args));
    };

    try {
      return await unlessAborted(callSignal, run, () => {
        clearTimeout(timer);
        controller.abort(callSignal.reason);
      });
    } finally {
      clearTimeout(timer);
    }
  };
};
