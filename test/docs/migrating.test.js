// @vitest-environment jsdom
import { OnePromiseAbortError, onePromise, RequestManager, wrapTask } from 'one-promise-wins';
import { useAbortableEffect, useTask } from 'one-promise-wins/react';
import { retry, timeout } from 'one-promise-wins/tasks';
import { createElement, useMemo } from 'react';
import { describe, expect, it, vi } from 'vitest';
import { manualContext, tick } from '../support/clock.js';
import { flush, watch } from '../support/promises.js';
import { click, render, renderHook, settle, shows, waitFor } from '../support/react.js';
import { takeStrays } from '../support/strays.js';
import { withSite } from '../support/site.js';
import { createRun } from './snippets/from-last-wins-hooks.js';
import { debouncedQueue, queue, throttledQueue } from './snippets/from-last-wins.js';
import { useArticle } from './snippets/from-react-ufo.js';
import * as further from './snippets/from-seq-request-further.js';
import { useJson } from './snippets/from-use-abort.js';
import { useFetch } from './snippets/from-use-fetch.js';
import * as ycAbort from './snippets/from-yc-abort.js';
import { getJson, getJsonWithRetry } from '../../examples/recipes/get-json.ts';

const site = withSite();
const comesTo = (hook, state) => waitFor(() => expect(hook.latest).toMatchObject(state));

it('one-promise', async () => {
  const log = [];
  const next = onePromise({ onChangeIsPending: (isPending) => log.push(isPending) });
  const load = (url) =>
    next(
      ({ signal }) => getJson({ signal }, url),
      (json, isCurrent) => isCurrent && log.push(json),
    );
  load('/a');
  const older = await site.take();
  site.answer('/b', 'B');
  await load('/b');
  expect([await older.dropped, log]).toEqual([true, [true, 'B', false]]);
});

describe('seq-request', () => {
  it('gives null for a superseded call', async () => {
    const load = new RequestManager().wrap((url) => getJson(manualContext(), url));
    const calls = ['/a', '/b'].map((url) => load(url));
    await site.answer('/b', 'B');
    await site.answer('/a', 'A');
    expect(await Promise.all(calls)).toEqual([null, 'B']);
  });

  it('gains cancel, timeout, retry and cache', async () => {
    const cancelled = further.load('/a');
    const request = await site.take();
    further.cancel();
    expect([await cancelled, await request.dropped]).toEqual([null, true]);

    vi.useFakeTimers();
    const call = further.load('/b');
    await site.take();
    await tick(5500);
    await site.answer('/b', 'B');
    expect([await call, await further.load('/b')]).toEqual(['B', 'B']);
    expect(site.urls).toEqual(['/a', '/b', '/b']);
  });

  /** Loads two rows, of which the server then deletes one. */
  async function loadAndDelete(load) {
    await Promise.all([load('/rows'), site.answer('/rows', ['deleted', 'b'])]);
    site.answer('/rows', ['b']);
  }

  it('keeps a deleted row for 30 seconds', async () => {
    vi.useFakeTimers();
    await loadAndDelete(further.load);
    await tick(29_999);
    expect(await further.load('/rows')).toEqual(['deleted', 'b']);
    await tick(1);
    expect(await further.load('/rows')).toEqual(['b']);
  });

  it('drops a deleted row at once if the cache is left out', async () => {
    const load = wrapTask(retry(timeout(getJson, 5000)));
    await loadAndDelete(load);
    expect(await load('/rows')).toEqual(['b']);
  });
});

it('yc-abort', async () => {
  const [older, newer] = ['/a', '/b'].map((url) => ycAbort.load(url));
  await expect(older).rejects.toBeInstanceOf(OnePromiseAbortError);
  await site.answer('/b', 'B');
  expect(await newer).toBe('B');
});

it.each([
  ['is ignored', (call) => call, []],
  ['is chained on', (call) => call.then(String), [{ unhandled: expect.any(OnePromiseAbortError) }]],
  ['is awaited', async (call) => await call, [{ unhandled: expect.any(OnePromiseAbortError) }]],
  ['is chained on and caught', (call) => call.then(String).catch(String), []],
])('yc-abort: the unhandled rejections of a superseded call that %s', async (_, use, expected) => {
  use(ycAbort.load('/a'));
  await Promise.all([ycAbort.load('/b'), site.answer('/b', 'B')]);
  expect(await takeStrays()).toEqual(expected);
});

describe('last-wins-and-cancels-prevs', () => {
  const fetching = (url) => (signal) => getJson({ signal }, url);

  it('runs, aborts and gives the result', async () => {
    const result = queue.result();
    const outcome = watch(result);
    await flush();
    expect(outcome).toEqual({});
    queue.run(fetching('/a'));
    const older = await site.take();
    queue.run(fetching('/b'));
    await site.answer('/b', 'B');
    expect([await result, await older.dropped]).toEqual(['B', true]);

    queue.run(fetching('/c'));
    const last = await site.take();
    queue.abort();
    expect(await last.dropped).toBe(true);
  });

  it.each([
    ['debounces', debouncedQueue, ['/c']],
    ['throttles', throttledQueue, ['/a', '/c']],
  ])('%s', async (_name, { run, result }, urls) => {
    vi.useFakeTimers();
    ['/a', '/b', '/c'].forEach((url) => run(fetching(url)));
    if (urls.includes('/a')) await site.take('/a');
    await tick(300);
    await site.answer('/c', 'C');
    expect([await result(), site.urls]).toEqual(['C', urls]);
  });

  it('has hooks that see every call', async () => {
    const log = [];
    const hook = (name) => (_outcome, details) => log.push([name, details?.isSeriesEnd]);
    const names = ['onStart', 'onComplete', 'onError', 'onAbort'];
    const run = createRun(Object.fromEntries(names.map((name) => [name, hook(name)])));
    site.answer('/b', 'B');
    site.answer('/c', {}, 500);
    await Promise.all([run(fetching('/a')), run(fetching('/b'))]);
    await run(fetching('/c'));
    expect(log).toEqual([
      ['onStart', undefined],
      ['onStart', undefined],
      ['onAbort', false],
      ['onComplete', true],
      ['onStart', undefined],
      ['onError', true],
    ]);
  });
});

it('use-abort', async () => {
  const [first, second] = [await renderHook(useJson), await renderHook(useJson)];
  await settle(() => first.latest.run('/a'));
  expect(first.latest.loading).toBe(true);
  site.answer('/a', 'A');
  await comesTo(first, { data: 'A', loading: false });
  await settle(() => second.latest.run('/a'));
  expect([second.latest.data, site.urls]).toEqual(['A', ['/a']]);

  first.latest.clearCache();
  await settle(() => second.latest.run('/a'));
  const request = await site.take();
  await settle(second.latest.cancel);
  expect([await request.dropped, second.latest.loading]).toEqual([true, false]);

  await settle(() => first.latest.run('/b'));
  site.answer('/b', {}, 500);
  await comesTo(first, { error: { status: 500 } });
});

it('@closeio/use-abortable-effect', async () => {
  const onDone = vi.fn();
  const useDownload = (url) =>
    useAbortableEffect((signal) => getJson({ signal }, url).then(onDone), [url]);
  const hook = await renderHook(useDownload, '/a');
  const cancelled = await site.take();
  hook.latest.current.abort();
  expect(await cancelled.dropped).toBe(true);
  await hook.rerender('/b');
  await site.answer('/b', 'B');
  await expect.poll(() => onDone.mock.calls).toEqual([['B']]);
});

it('react-ufo', async () => {
  const hook = await renderHook(useArticle, 1);
  site.answer('/articles/1', 'text');
  await comesTo(hook, { article: { value: 'text' }, comments: { status: 'idle' } });
  await settle(hook.latest.comments.run);
  const request = await site.take('/articles/1/comments');
  await settle(hook.latest.comments.abort);
  expect([await request.dropped, hook.latest.comments.status]).toEqual([true, 'aborted']);
});

it.each([
  ["keeps the last article's comments without a key", () => undefined, 'second, on the first'],
  ['starts without comments under a key', (id) => id, 'second, none'],
])('react-ufo: the next article %s', async (_, keyOf, expected) => {
  function Article({ id }) {
    const { article, comments } = useArticle(id);
    const text = `${article.value}, ${comments.value ?? 'none'}`;
    return createElement('button', { onClick: () => void comments.run() }, text);
  }
  const articleAt = (id) => createElement(Article, { key: keyOf(id), id });
  const { container, show } = await render(articleAt(1));
  site.answer('/articles/1', 'first');
  await shows(container, 'first, none');
  await click(container);
  site.answer('/articles/1/comments', 'on the first');
  await shows(container, 'first, on the first');
  await show(articleAt(2));
  site.answer('/articles/2', 'second');
  await shows(container, expected);
});

it('@cutting/react-abortable-fetch', async () => {
  const hook = await renderHook((url) => useTask(getJsonWithRetry, [url]), '/a');
  site.answer('/a', {}, 503).then(() => site.answer('/a', 'A'));
  await comesTo(hook, { status: 'fulfilled', value: 'A' });
  await settle(hook.latest.reset);
  expect(hook.latest).toMatchObject({ status: 'idle', value: undefined });
});

it('a hand-written useFetch', async () => {
  const useMarked = (mark) => useFetch('/a', { headers: { accept: '*/*' } }, (json) => json + mark);
  const hook = await renderHook(useMarked, '?');
  site.answer('/a', 'A');
  await comesTo(hook, { value: 'A?' });
  await hook.rerender('!');
  await settle(() => hook.latest.run('/b', {}));
  site.answer('/b', 'B');
  await comesTo(hook, { value: 'B!' });
  expect(site.urls).toEqual(['/a', '/b']);
});

describe('useFetch with a filter by a prop', () => {
  const only = (letter, rows) => rows?.filter((row) => row.startsWith(letter));
  const useInTransform = (letter) => useFetch('/rows', {}, (rows) => only(letter, rows)).value;
  const useInRender = (letter) => only(letter, useFetch('/rows', {}, (rows) => rows).value);

  it.each([
    ['in transform keeps the old rows', useInTransform, ['apple']],
    ['in the render follows the prop', useInRender, ['banana']],
  ])('%s', async (_, useRows, expected) => {
    const hook = await renderHook(useRows, 'a');
    site.answer('/rows', ['apple', 'banana']);
    await comesTo(hook, ['apple']);
    const fetched = vi.spyOn(globalThis, 'fetch');
    await hook.rerender('b');
    expect([hook.latest, fetched.mock.calls]).toEqual([expected, []]);
  });
});

describe.each([
  ['headers', () => new Headers({ accept: '*/*' })],
  ['body', () => new FormData()],
])('useFetch with an instance as its %s', (name, create) => {
  const useWith = (option) => useFetch('/a', { method: 'POST', [name]: option }, (json) => json);

  it('fetches without end if that is new in every render', async () => {
    const hook = await renderHook(() => useWith(create()));
    site.answerAll('/a', 'A');
    await waitFor(() => expect(site.urls.length).toBeGreaterThan(20));
    await hook.unmount();
    expect(hook.renders.filter(({ status }) => status !== 'pending')).toEqual([]);
  });

  it('fetches once if that is in useMemo', async () => {
    const hook = await renderHook(() => useWith(useMemo(create, [])));
    site.answer('/a', 'A');
    await comesTo(hook, { status: 'fulfilled', value: 'A' });
    await hook.rerender();
    expect([hook.latest.status, site.urls]).toEqual(['fulfilled', ['/a']]);
  });
});
