import type { Task } from '../index.js';
import { checkAmount, checkTimer, checkType } from '../options/checks.js';
import { signalOf } from './shared/signals.js';
import { sleep } from './sleep.js';
import type { AsyncTask } from './shared/types.js';
import { unlessAborted } from './shared/unless-aborted.js';

/**
 * The options of `retry`.
 *
 * @example
 * const options: RetryOptions = { retries: 2, when: () => navigator.onLine };
 */
export interface RetryOptions {
  /** How often the task may run again after its first attempt: 3 by default, or `Infinity`. */
  retries?: number | undefined;
  /**
   * The milliseconds to wait after a failed attempt, 500 by default. Attempts count from 1. If a
   * function returns a bad value, the call rejects, with the task's error as `cause`.
   */
  delay?: number | ((attempt: number, error: unknown) => number) | undefined;
  /** Refuses a retry by returning a falsy value, or a promise of one. */
  when?: ((error: unknown, attempt: number) => boolean | PromiseLike<boolean>) | undefined;
}

/** A bad delay ends the call, but must not hide the failure that it was for. */
const checkDelay = (ms: number, cause: unknown): void => {
  try {
    checkTimer('retry: delay', ms);
  } catch (error) {
    throw Object.assign(error as Error, { cause });
  }
};

/**
 * Runs a task again after a failure, and ends with the last error. An abort ends it at once.
 *
 * @example
 * const search = wrapTask(retry(fetchRows, { retries: 2, delay: (attempt) => 200 * attempt }));
 */
export const retry = <Args extends unknown[], Result, This = unknown>(
  task: Task<Args, Result, This>,
  options: RetryOptions = {},
): AsyncTask<Args, Result, This> => {
  checkType('retry: task', task, 'function');
  checkType('retry: options', options, 'object');
  const { retries = 3, delay = 500, when = () => true } = options;
  checkAmount('retry: retries', retries);
  if (typeof delay !== 'function') checkTimer('retry: delay', delay);
  checkType('retry: when', when, 'function');

  return async function (context, ...args) {
    const signal = signalOf(context);
    for (let attempt = 1; ; attempt++) {
      try {
        return await unlessAborted(signal, () => task.call(this, context, ...args));
      } catch (error) {
        if (signal.aborted || attempt > retries) throw error;
        if (!(await unlessAborted(signal, () => when(error, attempt)))) throw error;
        const ms = typeof delay === 'function' ? delay(attempt, error) : delay;
        checkDelay(ms, error);
        await sleep(ms, signal);
      }
    }
  };
};
