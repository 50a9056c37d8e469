import type { Task } from '../index.js';
import { checkType } from '../options/checks.js';
import { signalOf } from './shared/signals.js';
import type { AsyncTask } from './shared/types.js';
import { unlessAborted } from './shared/unless-aborted.js';

/**
 * Makes a task reject with the abort reason as soon as its call is superseded. It is for work that
 * ignores its signal: that work goes on, but nobody waits for it.
 *
 * @example
 * const locate = wrapTask(abortable((_context, address: string) => geocoder.find(address)));
 */
export const abortable = <Args extends unknown[], Result, This = unknown>(
  task: Task<Args, Result, This>,
): AsyncTask<Args, Result, This> => {
  checkType('abortable: task', task, 'function');

  return async function (context, ...args) {
    return unlessAborted(signalOf(context), () => task.call(this, context, ...args));
  };
};
