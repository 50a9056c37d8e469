import type { Task } from '../index.js';
import { checkTimer, checkType } from '../options/checks.js';
import { linkedSignal } from './shared/linked-signal.js';
import { signalOf } from './shared/signals.js';
import type { AsyncTask } from './shared/types.js';
import { unlessAborted } from './shared/unless-aborted.js';

/** A timer that is later than this shows that the page was frozen, as it is at a prompt. */
const FROZEN_MS = 250;
/** The most time that a run gets after a freeze, to take an answer that came meanwhile. */
const GRACE_MS = 1000;

/**
 * Gives each run of a task `ms` to settle. After that it aborts the run's signal and rejects with
 * an error named `'TimeoutError'`, even if the task ignores the signal. `Infinity` is no limit.
 * If the page was frozen when the time ran out, the run gets up to a second more.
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

  return async function (context, ...args) {
    const controller = new AbortController();
    const signal = linkedSignal(controller, signalOf(context));
    let timer: ReturnType<typeof setTimeout> | undefined;
    /** Kept here too, because the signals of older polyfills drop their reason. */
    let timeoutError: Error | undefined;

    const expire = (): void => {
      timeoutError = Object.assign(new Error(`Timed out after ${ms} ms`), { name: 'TimeoutError' });
      controller.abort(timeoutError);
    };

    const dueAt = performance.now() + ms;
    const onDue = (): void => {
      if (performance.now() - dueAt > FROZEN_MS) timer = setTimeout(expire, Math.min(ms, GRACE_MS));
      else expire();
    };

    const run = (): Result | PromiseLike<Result> => {
      if (hasLimit) timer = setTimeout(onDue, ms);
      return task.call(this, { signal }, ...args);
    };

    try {
      return await unlessAborted(signal, run, () => clearTimeout(timer));
    } catch (error) {
      throw timeoutError || error;
    } finally {
      clearTimeout(timer);
    }
  };
};
