// Loads a URL again on each `refresh`, with one request open at a time. Every answer or failure is
// shown. Events during a request cause one more request, and a request times out after 10 s.
//
// A `URL` object is read when each request starts, and answers for its earlier forms still show. So for
// another record, such as a chat room, call `stop` and make a new `liveRefresh`.

import { onePromise, wrapTask } from 'one-promise-wins';
import { serial } from 'one-promise-wins/tasks';
import { loadAndShow } from './poll.js';

export function liveRefresh<Json>(
  url: string | URL,
  show: (value: Json) => void,
  report: (error: unknown) => void,
  onChangeIsPending?: (isPending: boolean) => void,
): { refresh: () => Promise<unknown>; stop: () => void } {
  const next = onePromise({ onChangeIsPending });
  // serial never aborts a request that has started, so stop needs its own controller.
  const controller = new AbortController();
  const { signal } = controller;
  const load = serial(() => loadAndShow({ signal }, url, show, report));
  const loadInTurn = wrapTask(load, next);
  const refresh = async (): Promise<unknown> => (signal.aborted ? null : loadInTurn());

  function stop(): void {
    controller.abort();
    next.abort(); // Otherwise the flag could go off after a new liveRefresh has turned it on.
  }
  return { refresh, stop }; // Stopping is final.
}
