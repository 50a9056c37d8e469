import { wrapTask } from 'one-promise-wins';
import { debounce, serial, throttled } from 'one-promise-wins/tasks';
import { describe, expect, it } from 'vitest';
import { unevenServer } from '../support/uneven-server.js';

/** Makes each edit once the one before has reached the server, or has had to wait. */
async function editThrice(makeSave) {
  const server = await unevenServer([300, 20, 20]);
  const put = ({ signal }, body) =>
    fetch(server.origin, { method: 'PUT', body, signal }).then((response) => response.text());
  const save = makeSave(put);
  save('v1');
  await server.arrivals(1);
  save('v2');
  const shown = await save('v3');
  return { shown, stored: (await server.whenQuiet())['/'] };
}

describe('with a server that applies the first write last, though its client has gone', () => {
  it.each([
    ['wrapTask', (put) => wrapTask(put)],
    ['debounce', (put) => wrapTask(debounce(put, 1))],
    ['throttled', (put) => wrapTask(put, throttled(1))],
  ])('%s alone loses the last edit, and with serial keeps it', async (_, makeSave) => {
    expect(await editThrice(makeSave)).toEqual({ shown: 'v3', stored: 'v1' });
    expect(await editThrice((put) => makeSave(serial(put)))).toEqual({ shown: 'v3', stored: 'v3' });
  });
});
