// Sends a value as JSON, and gives the text of the answer. It has no time limit and no queue.

import type { OnePromiseNextContext } from 'one-promise-wins';
import { errorFrom } from './get-json.js';
import { toJson } from './to-json.js';

export async function putJson(
  { signal }: OnePromiseNextContext,
  url: string | URL,
  value: unknown,
): Promise<string> {
  const response = await fetch(url, {
    method: 'PUT',
    headers: { 'content-type': 'application/json' },
    body: toJson(value),
    signal,
    redirect: 'error', // A redirect to a login page would look like success.
  });
  if (!response.ok) throw await errorFrom(response);
  return response.text();
}
