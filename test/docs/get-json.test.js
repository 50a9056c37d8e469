import nodeFetch from 'node-fetch';
import { wrapTask } from 'one-promise-wins';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { tick } from '../support/clock.js';
import { watch } from '../support/promises.js';
import { takeStrays } from '../support/strays.js';
import { withSite } from './site.js';
import { HttpError, getJson, getJsonWithRetry, throwUnlessOk } from './snippets/get-json.js';

const site = withSite();

describe('JSON from a URL', () => {
  it('fails on a 404 without a retry', async () => {
    const failure = wrapTask(getJsonWithRetry)('/rows').catch((error) => error);
    await site.answer('/rows', {}, 404);
    expect(await failure).toBeInstanceOf(HttpError);
    expect([(await failure).status, site.urls]).toEqual([404, ['/rows']]);
  });

  it.each([204, 200])('gives undefined for an empty %d, without a retry', async (status) => {
    site.take().then(({ send }) => send('', status));
    expect([await wrapTask(getJsonWithRetry)('/rows'), site.urls]).toEqual([undefined, ['/rows']]);
  });

  it('retries a 408', async () => {
    site.answer('/rows', {}, 408).then(() => site.answer('/rows', ['a']));
    expect(await wrapTask(getJsonWithRetry)('/rows')).toEqual(['a']);
  });

  it('retries after a timeout and after a 503', async () => {
    vi.useFakeTimers();
    const rows = wrapTask(getJsonWithRetry)('/rows');
    const hanging = await site.take();
    await tick(5000);
    expect(await hanging.dropped).toBe(true);
    await tick(200);
    vi.useRealTimers();
    await site.answer('/rows', {}, 503);
    await site.answer('/rows', ['a']);
    expect(await rows).toEqual(['a']);
  });

  /** Answers the first request with a 429, on a fake clock that stands at a whole second. */
  async function refuseOnce(retryAfter) {
    vi.stubEnv('TZ', 'Asia/Tokyo'); // So that a date that is read as local time is wrong.
    onTestFinished(vi.unstubAllEnvs);
    vi.useFakeTimers({ now: new Date('2030-01-01T00:00:00Z') });
    const fetched = vi.spyOn(globalThis, 'fetch');
    const outcome = watch(wrapTask(getJsonWithRetry)('/rows'));
    const headers = retryAfter ? { 'retry-after': retryAfter } : {};
    (await site.take()).response.writeHead(429, headers).end();
    await fetched.mock.results[0].value;
    await tick();
    return { fetched, outcome };
  }

  it.each([
    ['3', 3000],
    ['Tue, 01 Jan 2030 00:02:00 GMT', 120_000],
    ['Tuesday, 01-Jan-30 00:02:00 GMT', 120_000],
    ['Tue Jan  1 00:02:00 2030', 120_000],
    ['Mon, 31 Dec 2029 00:00:00 GMT', 200],
    ['0', 200],
    ['soon', 200],
    [undefined, 200],
  ])('retries a 429 whose Retry-After is %s after %d ms', async (retryAfter, ms) => {
    const { fetched, outcome } = await refuseOnce(retryAfter);
    await tick(ms - 1);
    expect(fetched).toHaveBeenCalledOnce();
    await tick(1);
    vi.useRealTimers();
    await site.answer('/rows', ['a']);
    await expect.poll(() => outcome).toEqual({ value: ['a'] });
  });

  it('fails with the 429 if it is asked to wait for a month', async () => {
    const { outcome } = await refuseOnce(String(30 * 86_400));
    expect(outcome.error).toMatchObject({ status: 429 });
  });
});

describe.each([
  ["Node's fetch", fetch],
  ['node-fetch, whose body has no cancel method', nodeFetch],
])('under %s', (_name, client) => {
  function get() {
    vi.stubGlobal('fetch', client);
    return wrapTask(getJson)(`${site.origin}/rows`);
  }

  it('an answer gives its JSON', async () => {
    site.answer('/rows', ['a']);
    expect(await get()).toEqual(['a']);
  });

  it.each([
    ['ends', ({ response }, ...head) => response.writeHead(...head).end('Busy')],
    ['stalls', ({ response }, ...head) => response.writeHead(...head).write('Busy')],
    ['breaks off', ({ breakOff }, ...head) => breakOff(...head)],
  ])('a 503 whose body %s keeps its status and its Retry-After', async (_, send) => {
    const outcome = watch(get());
    send(await site.take(), 503, { 'retry-after': '3' });
    await expect.poll(() => outcome.error).toBeInstanceOf(HttpError);
    expect(outcome.error).toMatchObject({ status: 503, retryAfterMs: 3000 });
  });
});

it.each([
  ['no body', () => null],
  ['a body that has failed already', () => new ReadableStream({ start: (body) => body.error() })],
])('throwUnlessOk throws only the HttpError for an error with %s', async (_, createBody) => {
  expect(() => throwUnlessOk(new Response(createBody(), { status: 502 }))).toThrow(HttpError);
  expect(await takeStrays()).toEqual([]);
});
