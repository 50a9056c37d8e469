import { OnePromiseAbortError, onePromise, wrapTask } from 'one-promise-wins';
import { describe, expect, it } from 'vitest';
import { manualServer } from '../support/server.js';

describe('with a real server', () => {
  it.each([
    ['its signal', ({ signal }) => ({ signal })],
    ['the context', (context) => context],
    ['a copy of the context', (context) => ({ ...context, cache: 'no-store' })],
  ])('a superseded fetch that got %s closes its request', async (_, toOptions) => {
    const server = await manualServer();
    const next = onePromise();
    const load = (path) => next((context) => fetch(server.origin + path, toOptions(context)));

    const older = load('/old');
    const olderRequest = await server.take('/old');
    const newer = load('/new');
    expect(await olderRequest.dropped).toBe(true);
    await expect(older).rejects.toBeInstanceOf(OnePromiseAbortError);

    (await server.take('/new')).json('rows');
    expect(await (await newer).json()).toBe('rows');
  });

  it('the body of a settled call can be read after a newer call started', async () => {
    const server = await manualServer();
    const load = wrapTask((context, path) => fetch(server.origin + path, context));

    const older = load('/old');
    const { response } = await server.take('/old');
    response.write('first half, ');
    const body = (await older).text();

    const newer = load('/new');
    (await server.take('/new')).send('');
    await newer;
    response.end('second half');
    expect(await body).toBe('first half, second half');
  });
});
