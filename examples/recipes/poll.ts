// Polls a URL. The whole loop is one call, which waits after each answer. With `setInterval`, each call
// would abort the previous call, so a slow server would never get to answer.

import { onePromise, type OnePromiseNextContext } from 'one-promise-wins';
import { sleep, timeout } from 'one-promise-wins/tasks';
import { getJson } from './get-json.js';

const getJsonInTime = timeout(getJson, 10_000);

export const loadAndShow = <Json>(
  { signal }: OnePromiseNextContext,
  url: string | URL,
  show: (value: Json) => void,
  report: (error: unknown) => void,
): Promise<unknown> =>
  getJsonInTime<Json>({ signal }, url)
    .then((value) => signal.aborted || show(value))
    .catch((error: unknown) => signal.aborted || report(error));

export async function keepPolling<Json>(
  { signal }: OnePromiseNextContext,
  url: string | URL,
  ms: number,
  show: (value: Json) => void,
  report: (error: unknown) => void,
): Promise<never> {
  for (;;) {
    await loadAndShow({ signal }, url, show, report);
    await sleep(ms, signal);
  }
}

/**
 * Returns the function that stops the request or the wait. If `report` throws, the polling ends with an
 * unhandled rejection.
 */
export function poll<Json>(
  url: string | URL,
  ms: number,
  show: (value: Json) => void,
  report: (error: unknown) => void,
): () => void {
  const next = onePromise();
  next((context) => keepPolling(context, url, ms, show, report));
  return next.abort;
}
