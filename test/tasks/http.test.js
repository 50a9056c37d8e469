import { onePromise, wrapTask } from 'one-promise-wins';
import { cache, debounce, retry, throttled, timeout } from 'one-promise-wins/tasks';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { tick } from '../support/clock.js';
import { deferred } from '../support/promises.js';
import { manualServer } from '../support/server.js';

let server;
beforeEach(async () => {
  server = await manualServer();
});

async function fetchRows(context, query) {
  const response = await fetch(`${server.origin}/${query}`, context);
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  return response.json();
}

describe('with a real server', () => {
  it('retry gets the answer that follows a 503', async () => {
    const result = wrapTask(retry(fetchRows, { delay: 0 }))('a');
    (await server.take()).send('', 503);
    (await server.take()).json('rows');
    expect([await result, server.urls]).toEqual(['rows', ['/a', '/a']]);
  });

  it('timeout closes the socket', async () => {
    vi.useFakeTimers();
    const result = wrapTask(timeout(fetchRows, 100))('a').catch((error) => error.name);
    const request = await server.take();
    await tick(100);
    expect([await result, await request.dropped]).toEqual(['TimeoutError', true]);
  });

  it.each([
    ['with', () => {}],
    ['without', () => vi.spyOn(AbortSignal, 'any', 'get').mockReturnValue(undefined)],
  ])('an abort stops a body that downloads after timeout, %s AbortSignal.any', async (_, setUp) => {
    setUp();
    const next = onePromise();
    const headers = deferred();
    const get = timeout((context) => fetch(server.origin, context), 5000);
    const result = next(async (context) => {
      const response = await get(context);
      headers.resolve();
      return response.text();
    });
    const request = await server.take();
    request.response.write('the first part');
    await headers.promise;
    next.abort();
    expect(await request.dropped).toBe(true);
    await expect(result).rejects.toHaveProperty('name', 'AbortError');
  });

  it('twenty components that ask for one user send one request', async () => {
    const loadUser = cache(fetchRows, { share: true });
    const users = Promise.all(Array.from({ length: 20 }, () => wrapTask(loadUser)('ada')));
    await server.answer('/ada', 'Ada');
    expect([await users, server.urls]).toEqual([Array(20).fill('Ada'), ['/ada']]);
  });

  it('debounce sends one request for a burst', async () => {
    const search = wrapTask(debounce(fetchRows, 5));
    const results = Promise.all(['a', 'ab', 'abc'].map((query) => search(query)));
    (await server.take()).json('rows');
    expect([await results, server.urls]).toEqual([[null, null, 'rows'], ['/abc']]);
  });

  it('throttled keeps showing answers while calls keep coming', async () => {
    vi.useFakeTimers();
    const search = wrapTask(fetchRows, throttled(100));
    let running = search(0);
    for (const id of [0, 2, 4]) {
      const request = await server.take();
      const [replaced, waiting] = [search(id + 1), search(id + 2)];
      request.json(request.url);
      expect([await running, await replaced]).toEqual([`/${id}`, null]);
      running = waiting;
      await tick(100);
    }
    (await server.take()).json('last');
    expect([await running, server.urls]).toEqual(['last', ['/0', '/2', '/4', '/6']]);
  });
});
