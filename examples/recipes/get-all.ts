// Loads many URLs under one signal, all at once and with no time limit.

import type { OnePromiseNextContext } from 'one-promise-wins';
import { getJson } from './get-json.js';

export interface JsonRequest<Json> {
  url: string | URL;
  onSuccess?: (json: Json) => void;
  onError?: (error: unknown) => void;
}

export interface GetAllOptions<Json, Total> {
  onProgress: (done: number, count: number) => void;
  accumulate: (total: Total, json: Json) => Total;
  initial: Total;
}

/**
 * Each request has a `url`, and may have `onSuccess` and `onError`. `accumulate` gets the answers in the
 * order of the list. If a request fails, the call rejects after the others have ended.
 */
export async function getAll<Json, Total>(
  { signal }: OnePromiseNextContext,
  requests: readonly JsonRequest<Json>[],
  { onProgress, accumulate, initial }: GetAllOptions<Json, Total>,
): Promise<Total> {
  let done = 0;
  const answers = requests.map(async ({ url, onSuccess, onError }) => {
    try {
      const json = await getJson<Json>({ signal }, url);
      if (!signal.aborted) onSuccess?.(json);
      return json;
    } catch (error) {
      if (!signal.aborted) onError?.(error);
      throw error;
    } finally {
      if (!signal.aborted) onProgress(++done, requests.length);
    }
  });

  // A settled call's signal never aborts, so stay pending until the last request has ended.
  await Promise.allSettled(answers);
  return (await Promise.all(answers)).reduce(accumulate, initial);
}
