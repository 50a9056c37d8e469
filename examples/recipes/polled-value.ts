// Polls a value that the user can also change. A poll that started during a write would bring the old
// value back, even after a store's `setValue`. So `write` stops the polling, sends the value, and then
// polls again.
//
// - If a write fails, its value stays on the page until a poll succeeds.
// - A new view of a URL shows nothing until the last write to that URL has ended.
// - Calling `write` after `stop` starts the polling again.

import { onePromise, wrapTask, type OnePromiseNextContext } from 'one-promise-wins';
import { perKey, serial, timeout } from 'one-promise-wins/tasks';
import { guarded } from './open-writes.js';
import { keepPolling } from './poll.js';
import { putJson } from './put-json.js';

// A write can outlast its view, so all views share these.
const put = guarded(serial(timeout(putJson, 10_000), { key: (url) => url }));
const nextFor = perKey<symbol>();
/** The newest write to each URL, until it has ended. */
const lastWrites = new Map<string, Promise<unknown>>();
export const dropWaitingValues: () => void = nextFor.abort;

export function polledValue<Value>(
  url: string,
  ms: number,
  show: (value: Value) => void,
  report: (error: unknown) => void,
): { write: (value: Value) => void; stop: () => void } {
  const next = onePromise();
  const send = wrapTask(put, nextFor(Symbol())); // A race of its own, which stop leaves alone.
  async function poll(context: OnePromiseNextContext): Promise<void> {
    await Promise.allSettled([lastWrites.get(url)]);
    await keepPolling(context, url, ms, show, report);
  }
  next(poll);

  function write(value: Value): void {
    show(value);
    const written = send(url, value);
    lastWrites.set(url, written);
    written.catch(report).finally(() => {
      if (lastWrites.get(url) === written) lastWrites.delete(url);
    });
    next(poll);
  }
  return { write, stop: next.abort };
}
