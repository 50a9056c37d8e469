import type { Uninferred } from '../core/types.js';
import type { Task } from '../index.js';
import { checkType } from '../options/checks.js';
import { createLink, moveToEnd, unlink } from './shared/linked-list.js';
import type { Link } from './shared/linked-list.js';
import { calmSignal, reasonOf, signalOf } from './shared/signals.js';
import type { AsyncTask } from './shared/types.js';
import { unlessAborted } from './shared/unless-aborted.js';

/**
 * The options of `serial`.
 *
 * @example
 * const options: SerialOptions<[id: number, text: string]> = { key: (id) => id };
 */
export interface SerialOptions<Args extends unknown[]> {
  /**
   * Gives each key a queue of its own. Keys compare as a `Map`'s do, and an idle key holds no memory.
   * By default there is one queue.
   */
  key?: ((...args: Args) => unknown) | undefined;
}

/**
 * Lets a task make one run at a time, in the order of the calls. The caller's abort does not reach a
 * run that has started, and a call that is superseded while it waits never runs. So writes are sent
 * in order. But a write that timed out may still land, even after a newer write.
 *
 * @example
 * const save = wrapTask(serial(putNote));
 */
export const serial = <Args extends unknown[], Result, This = unknown>(
  task: Task<Args, Result, This>,
  options: SerialOptions<Uninferred<Args>> = {},
): AsyncTask<Args, Result, This> => {
  checkType('serial: task', task, 'function');
  checkType('serial: options', options, 'object');
  const { key = () => undefined } = options;
  checkType('serial: key', key, 'function');

  /** For each call of a key, the function that gives it the turn. The first has the turn. */
  const queues = new Map<unknown, Link<() => void>>();

  return async function (context, ...args) {
    const signal = signalOf(context);
    const id = key(...args);
    const queue = queues.get(id) || createLink();
    const place = createLink<() => void>();
    queues.set(id, queue);
    moveToEnd(queue, place);

    const waitForTurn = (): Promise<void> =>
      new Promise((resolve) => {
        place._item = resolve;
      });

    try {
      if (queue._next !== place) await unlessAborted(signal, waitForTurn);
      // An abort can also come before the call, or between its turn and this line.
      if (signal.aborted) throw reasonOf(signal);
      return await task.call(this, { signal: calmSignal() }, ...args);
    } finally {
      unlink(place);
      if (queue._next === queue) queues.delete(id);
      // If this call left while it waited, the first has the turn already, and nothing changes.
      else queue._next._item?.();
    }
  };
};
