// Keeps track of the writes that have not ended, and makes the browser ask before the page is left.

import type { AsyncTask, Task } from 'one-promise-wins/tasks';

const open = new Set<Promise<unknown>>();
const warn = (event: Event): void => event.preventDefault();
let failures = 0;

/** Makes each run of a task count as an open write. Put it outside `serial`, so that the wait counts. */
export function guarded<Args extends unknown[], Result>(
  task: Task<Args, Result>,
): AsyncTask<Args, Result> {
  return async (context, ...args) => {
    const write = Promise.resolve(task(context, ...args));
    open.add(write);
    globalThis.addEventListener?.('beforeunload', warn); // Node has no such method.
    try {
      return await write;
    } catch (error) {
      if (!context.signal.aborted) failures++;
      throw error;
    } finally {
      open.delete(write);
      if (!open.size) globalThis.removeEventListener?.('beforeunload', warn);
    }
  };
}

/**
 * Waits until no write is open, and gives `false` if a current write fails meanwhile. On a hung server,
 * that takes the time limit of each write. It does not wait for a loop's later writes.
 */
export async function writesEnded(): Promise<boolean> {
  const earlierFailures = failures;
  while (open.size) await Promise.allSettled(open);
  return failures === earlierFailures;
}
