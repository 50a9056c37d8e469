// Loads JSON from a URL. `fetch` does not fail on a non-2xx answer, so `getJson` throws an HttpError.

import type { OnePromiseNextContext } from 'one-promise-wins';
import { retry, timeout } from 'one-promise-wins/tasks';

type Answer = { status: number; url: string; headers: Headers | null };

/** A non-2xx answer, with its `status`, and its text as `body`. */
export class HttpError extends Error {
  status: number;
  body: string;
  /**
   * The wait that Retry-After asks for. A date is read by the client's clock, which may be wrong.
   * A server on another origin must send `Access-Control-Expose-Headers: Retry-After`, or the browser
   * hides that header.
   */
  retryAfterMs: number;

  constructor({ status, url, headers }: Answer, body: string = '') {
    super(`${status} from ${url}`);
    this.status = status;
    this.body = body;
    const after = headers?.get('retry-after') ?? ''; // Seconds, or a date that may omit "GMT".
    const date = Date.parse(after.replace(/( GMT)?$/, ' GMT'));
    this.retryAfterMs = /^\d+$/.test(after) ? Number(after) * 1000 : date - Date.now() || 0;
  }
}

export async function errorFrom(response: Response): Promise<HttpError> {
  try {
    return new HttpError(response, await response.text()); // Reading frees the connection.
  } catch {
    return new HttpError(response); // The body broke off, but the status still counts.
  }
}

/** Gives the answer's JSON without checking its shape, or `undefined` if the answer is empty. */
export async function getJson<Json>(
  { signal }: OnePromiseNextContext,
  url: string | URL,
  headers: HeadersInit = {},
): Promise<Json> {
  // Without 'no-store', the browser's cache can give old data, and requests for one URL wait for each
  // other. With it, every answer is sent in full, and Chromium and Firefox repeat each CORS preflight.
  const response = await fetch(url, { signal, headers, cache: 'no-store' });
  if (!response.ok) throw await errorFrom(response);
  const text = await response.text();
  return text ? JSON.parse(text) : (undefined as Json);
}

const waitFor = (error: unknown): number => (error instanceof HttpError ? error.retryAfterMs : 0);
const isFinal = (error: unknown): boolean =>
  error instanceof HttpError && error.status < 500 && ![408, 429].includes(error.status);

/** Makes three attempts, but gives up if the server asks for a wait of over ten minutes. */
export const getJsonWithRetry = retry(timeout(getJson, 5000), {
  retries: 2,
  delay: (attempt, error) => Math.max(200 * attempt, waitFor(error)),
  when: (error) => !isFinal(error) && waitFor(error) <= 600_000,
}) as typeof getJson;
