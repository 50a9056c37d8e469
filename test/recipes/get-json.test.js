import { Agent } from 'node:http';
import nodeFetch from 'node-fetch';
import { wrapTask } from 'one-promise-wins';
import { timeout } from 'one-promise-wins/tasks';
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { tick } from '../support/clock.js';
import { flush, watch } from '../support/promises.js';
import { takeStrays } from '../support/strays.js';
import { expectRequestAfter, withSite } from '../support/site.js';
import {
  HttpError,
  errorFrom,
  getJson,
  getJsonWithRetry,
} from '../../examples/recipes/get-json.ts';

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

  /** Starts a call on the fake clock. `answer` ends an attempt, and lets the client deal with it. */
  function startOnFakeClock(now = Date.now()) {
    vi.useFakeTimers({ now });
    const fetched = vi.spyOn(globalThis, 'fetch');
    const outcome = watch(wrapTask(getJsonWithRetry)('/rows'));
    async function answer(status, headers) {
      (await site.take()).response.writeHead(status, headers).end();
      await fetched.mock.results.at(-1).value;
      await tick();
    }
    return { outcome, answer };
  }

  it.each([
    [299, { value: undefined }],
    [300, { error: expect.objectContaining({ status: 300, retryAfterMs: 0 }) }],
    [499, { error: expect.objectContaining({ status: 499, retryAfterMs: 0 }) }],
  ])('ends on a %d, without a retry', async (status, expected) => {
    const { outcome, answer } = startOnFakeClock();
    await answer(status);
    expect(outcome).toStrictEqual(expected);
  });

  it('retries a 500 after 200 ms, and again after 400 ms', async () => {
    const { outcome, answer } = startOnFakeClock();
    for (const ms of [200, 400]) {
      await answer(500);
      await expectRequestAfter(ms);
    }
    await answer(200);
    expect(outcome).toStrictEqual({ value: undefined });
  });

  it('takes an answer that comes after 4,999 ms', async () => {
    const { outcome, answer } = startOnFakeClock();
    await tick(4999);
    await answer(200);
    expect(outcome).toStrictEqual({ value: undefined });
  });

  it('gives a hung request 5 s, and retries 200 ms later', async () => {
    const { outcome, answer } = startOnFakeClock();
    await site.take();
    await expectRequestAfter(5200);
    await answer(200);
    expect(outcome).toStrictEqual({ value: undefined });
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

  it.each([
    ['succeeds on the third attempt', 200, { value: 'third' }],
    ['fails after the third attempt', 503, { error: { status: 503, body: '"third"' } }],
  ])('%s', async (_, lastStatus, expected) => {
    const outcome = watch(wrapTask(getJsonWithRetry)('/rows'));
    site.answer('/rows', 'first', 503);
    site.answer('/rows', 'second', 503);
    site.answer('/rows', 'third', lastStatus);
    site.answer('/rows', 'fourth');
    await expect.poll(() => outcome).toMatchObject(expected);
    expect(site.urls).toHaveLength(3);
  });

  /** Answers the first request with a 429, on a fake clock that stands at `now`. */
  async function refuseOnce(retryAfter, now = '2030-01-01T00:00:00Z') {
    vi.stubEnv('TZ', 'Asia/Tokyo'); // So that a date that is read as local time is wrong.
    onTestFinished(vi.unstubAllEnvs);
    const { outcome, answer } = startOnFakeClock(new Date(now));
    await answer(429, retryAfter ? { 'retry-after': retryAfter } : {});
    return outcome;
  }

  it.each([
    ['3', 3000],
    ['600', 600_000],
    ['Tue, 01 Jan 2030 00:02:00 GMT', 120_000],
    ['Tuesday, 01-Jan-30 00:02:00 GMT', 120_000],
    ['Tue Jan  1 00:02:00 2030', 120_000],
    ['Mon, 31 Dec 2029 00:00:00 GMT', 200],
    ['0', 200],
    ['soon', 200],
    [undefined, 200],
  ])('retries a 429 whose Retry-After is %s after %d ms', async (retryAfter, ms) => {
    const outcome = await refuseOnce(retryAfter);
    await expectRequestAfter(ms);
    vi.useRealTimers();
    await site.answer('/rows', ['a']);
    await expect.poll(() => outcome).toEqual({ value: ['a'] });
  });

  it.each([
    ['ten minutes and a second', 601],
    ['a month', 30 * 86_400],
  ])('fails with the 429 if it is asked to wait for %s', async (_, seconds) => {
    const outcome = await refuseOnce(String(seconds));
    expect(outcome.error).toMatchObject({ status: 429 });
  });

  it('fails with the 429 if its date is ten minutes and a millisecond away', async () => {
    const outcome = await refuseOnce('Tue, 01 Jan 2030 00:10:01 GMT', '2030-01-01T00:00:00.999Z');
    expect(outcome.error).toMatchObject({ status: 429, retryAfterMs: 600_001 });
  });
});

describe.each([
  ["Node's fetch", fetch],
  ['node-fetch', nodeFetch],
])('under %s', (_name, client) => {
  beforeEach(() => void vi.stubGlobal('fetch', vi.fn(client)));
  const get = (task = getJson) => wrapTask(task)(`${site.origin}/rows`);

  it('an answer gives its JSON', async () => {
    site.answer('/rows', ['a']);
    expect(await get()).toEqual(['a']);
  });

  it.each([
    ['ends', ({ response }, ...head) => response.writeHead(...head).end('Busy'), 'Busy'],
    ['is empty', ({ response }, ...head) => response.writeHead(...head).end(), ''],
    ['breaks off', ({ breakOff }, ...head) => breakOff(...head), ''],
  ])('a 503 whose body %s keeps its status and its Retry-After', async (_, send, body) => {
    const outcome = watch(get());
    send(await site.take(), 503, { 'retry-after': '3' });
    await expect.poll(() => outcome.error).toBeInstanceOf(HttpError);
    expect(outcome.error).toMatchObject({ status: 503, retryAfterMs: 3000, body });
  });

  it('a 503 whose body stalls is a hung answer, which timeout ends', async () => {
    vi.useFakeTimers();
    const outcome = watch(get(timeout(getJson, 5000)));
    const { response, dropped } = await site.take();
    response.writeHead(503).write('Busy');
    await fetch.mock.results[0].value;
    await tick(4999);
    expect(outcome).toEqual({});
    await tick(1);
    expect([outcome.error.name, await dropped]).toEqual(['TimeoutError', true]);
  });

  it('a newer call ends a 503 whose body stalls, and frees its connection', async () => {
    const load = wrapTask(getJson);
    const older = load(`${site.origin}/older`);
    const { response, dropped } = await site.take('/older');
    response.writeHead(503).write('Busy');
    await fetch.mock.results[0].value;
    site.answer('/newer', ['a']);
    expect(await load(`${site.origin}/newer`)).toEqual(['a']);
    expect([await older, await dropped]).toEqual([null, true]);
  });
});

it('under node-fetch, complete errors of 100 KB hold no socket', async () => {
  const agent = new Agent({ keepAlive: true });
  onTestFinished(() => agent.destroy());
  vi.stubGlobal('fetch', (url, options) => nodeFetch(url, { ...options, agent }));
  const page = 'x'.repeat(100_000);
  const errors = [];
  for (let index = 0; index < 6; index++) {
    site.take().then(({ send }) => send(page, 500));
    errors.push(await wrapTask(getJson)(`${site.origin}/rows`).catch((error) => error));
  }
  await flush(); // A long wait would hide a fault: the server closes idle sockets.
  expect(Object.values(agent.sockets).flat().length).toBe(0);
  expect(errors.map(({ body }) => body.length)).toEqual(Array(6).fill(page.length));
});

it.each([
  ['no body', () => null],
  ['a body that has failed already', () => new ReadableStream({ start: (body) => body.error() })],
])('errorFrom gives an HttpError, and raises nothing, for %s', async (_, createBody) => {
  const error = await errorFrom(new Response(createBody(), { status: 502 }));
  expect(error).toBeInstanceOf(HttpError);
  expect([error.status, error.body, await takeStrays()]).toEqual([502, '', []]);
});
