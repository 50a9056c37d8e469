// Sends a record's saves and its delete one at a time, in the order of the calls. None is skipped.
//
// - Each URL has its own queue, so always write a record's URL the same way.
// - Before you close a dialog after a save, check that it is still the one that saved.

import type { OnePromiseNextContext } from 'one-promise-wins';
import { perKey, serial, timeout } from 'one-promise-wins/tasks';
import { errorFrom } from './get-json.js';
import { guarded } from './open-writes.js';
import { toJson } from './to-json.js';

async function send(
  { signal }: OnePromiseNextContext,
  url: string,
  request: RequestInit,
): Promise<string> {
  // A redirect to a login page would look like success.
  const response = await fetch(url, { ...request, signal, redirect: 'error' });
  const isGone = request.method === 'DELETE' && response.status === 404;
  if (!response.ok && !isGone) throw await errorFrom(response);
  return response.text();
}

const sendInTurn = guarded(serial(timeout(send, 10_000), { key: (url) => url }));
const nextFor = perKey<RequestInit>(); // Each request has its own race, so none is skipped.
const write = (url: string | URL, request: RequestInit): Promise<string> =>
  nextFor(request)((context) => sendInTurn(context, `${url}`, request));
const headers = { 'content-type': 'application/json' };

/** Gives the text of the answer. The value is read now, because a form may change it during the wait. */
export const saveRecord = async (url: string | URL, value: unknown): Promise<string> =>
  write(url, { method: 'PUT', headers, body: toJson(value) });

/** A 404 counts as a success, so a double click succeeds twice. */
export const deleteRecord = (url: string | URL): Promise<string> =>
  write(url, { method: 'DELETE' });

/** The writes that have not started reject with an AbortError. */
export const dropWaitingWrites: () => void = nextFor.abort;
