// @vitest-environment jsdom
import { JSDOM } from 'jsdom';
import { onePromise, wrapTask } from 'one-promise-wins';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { tick } from '../support/clock.js';
import { flush, watch } from '../support/promises.js';
import { type } from '../support/typing.js';
import { elements, withSite } from './site.js';
import { rowsFor } from './snippets/direct-call.ts';
import { getAll } from './snippets/get-all.js';
import { getJsonWithRetry, HttpError } from './snippets/get-json.js';
import { loadAccount } from './snippets/load-account.js';
import { loadTeamOf } from './snippets/load-team.js';
import { searchBox } from './snippets/search-box.js';
import { suggest } from './snippets/suggest.js';
import { leaveTabs, openTab } from './snippets/tabs.js';

const site = withSite();

/** Moves to a window at the site's origin, which can send XHR and runs the scripts that it loads. */
function openWindow() {
  const options = { url: site.origin, runScripts: 'dangerously', resources: 'usable' };
  const { window } = new JSDOM('', options);
  for (const name of ['window', 'document', 'XMLHttpRequest']) vi.stubGlobal(name, window[name]);
}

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

it('a loading flag stays on through overlapping calls, and ends when the box is emptied', async () => {
  const [input, spinner, output] = elements('input', 'div', 'p');
  const view = () => [spinner.hidden, output.textContent];
  searchBox(input, spinner, output);
  type(input, 'a');
  const older = await site.take();
  type(input, 'a&b');
  expect([await older.dropped, view()]).toEqual([true, [false, '']]);
  await site.answer('/search?q=a%26b', ['one', 'two']);
  await expect.poll(view).toEqual([true, 'one, two']);

  type(input, 'c');
  await site.answer('/search?q=c', {}, 500);
  await expect.poll(view).toEqual([true, expect.stringContaining('500')]);

  type(input, 'd');
  const last = await site.take();
  type(input, '');
  expect([await last.dropped, view()]).toEqual([true, [true, '']]);
});

describe('Enter in a search box', () => {
  function openBox() {
    const [input, spinner, output] = elements('input', 'div', 'p');
    const open = vi.fn();
    const stop = searchBox(input, spinner, output, open);
    const press = (key, options) =>
      input.dispatchEvent(new KeyboardEvent('keydown', { key, cancelable: true, ...options }));
    const shows = (text) => expect.poll(() => output.textContent).toContain(text);
    return { input, press, shows, stop, opened: open.mock.calls };
  }

  it('skips the wait, and opens the rows for the text in the box', async () => {
    vi.useFakeTimers();
    const { input, press, opened } = openBox();
    type(input, 'a');
    press('Enter');
    await site.answer('/search?q=a', ['found']);
    expect(vi.getTimerCount()).toBe(0);
    await expect.poll(() => opened).toEqual([[['found']]]);
  });

  it.each(['', 'a'])('never opens what is typed after Enter on "%s"', async (text) => {
    const { input, press, shows, opened } = openBox();
    type(input, text);
    press('Enter');
    type(input, 'later');
    await site.answer('/search?q=later', ['later']);
    await shows('later');
    expect(opened).toEqual([]);
  });

  it('shows a failure, and opens nothing', async () => {
    const { input, press, shows, opened } = openBox();
    type(input, 'a');
    press('Enter');
    await site.answer('/search?q=a', {}, 500);
    await shows('500');
    expect(opened).toEqual([]);
  });

  it('opens nothing after the user has left', async () => {
    const { input, press, stop, opened } = openBox();
    type(input, 'a');
    press('Enter');
    const request = await site.take();
    stop();
    expect([await request.dropped, opened]).toEqual([true, []]);
  });

  it('is not cancelled by a key that edits nothing', async () => {
    const { input, press, opened } = openBox();
    type(input, 'a');
    press('Enter');
    press('ArrowLeft');
    await site.answer('/search?q=a', ['found']);
    await expect.poll(() => opened).toEqual([[['found']]]);
  });

  it.each([
    ['another key', 'b', {}],
    ['an Enter that ends a composition', 'Enter', { isComposing: true }],
    ["Safari's Enter that ends a composition", 'Enter', { isComposing: false, keyCode: 229 }],
  ])('leaves %s alone', async (_, key, options) => {
    const { input, press, shows, opened } = openBox();
    type(input, 'a');
    expect(press(key, options)).toBe(true);
    await site.answer('/search?q=a', ['found']);
    await shows('found');
    expect(opened).toEqual([]);
  });
});

it('tabs share one race', async () => {
  const show = vi.fn();
  const profile = openTab('profile', 1, show);
  const older = await site.take('/users/1');
  const orders = openTab('orders', 1, show);
  await site.answer('/orders?user=1', ['order']);
  await Promise.all([profile, orders]);
  expect([await older.dropped, show.mock.calls]).toEqual([true, [[['order']]]]);

  site.answer('/users/1', {}, 500);
  await openTab('profile', 1, show);
  expect(show).toHaveBeenLastCalledWith('Could not load this tab');
});

it('a tab shows nothing after the user has left the tabs', async () => {
  const show = vi.fn();
  const profile = openTab('profile', 1, show);
  const request = await site.take('/users/1');
  leaveTabs();
  await profile;
  expect([await request.dropped, show.mock.calls]).toEqual([true, []]);
});

it('axios sends the header, and its own abort error stays out of sight', async () => {
  openWindow();
  const older = loadAccount('old');
  const request = await site.take('/account');
  const newer = loadAccount('new');
  expect([await older, await request.dropped]).toEqual([null, true]);
  const { headers, json } = await site.take('/account');
  json({ name: 'admin' });
  expect([headers.authorization, await newer]).toEqual(['Bearer new', { name: 'admin' }]);
});

it('a task can be called directly', async () => {
  site.answer('/rows?q=a', {}, 500).then(() => site.answer('/rows?q=a', ['found']));
  expect(await rowsFor('a')).toEqual(['found']);
});

it('an abort reaches a nested request', async () => {
  const older = loadTeamOf(1);
  await site.answer('/users/1', { teamId: 7 });
  const nested = await site.take('/teams/7');
  const newer = loadTeamOf(2);
  await site.answer('/users/2', { teamId: 8 });
  await site.answer('/teams/8', 'eight');
  expect([await older, await nested.dropped, await newer]).toEqual([null, true, 'eight']);
});

describe('many URLs', () => {
  function start() {
    const log = [];
    const next = onePromise();
    const requests = ['/a', '/b', '/c'].map((url) => ({
      url,
      onSuccess: (json) => log.push(json),
      onError: (error) => log.push(error.status),
    }));
    const outcome = wrapTask(getAll, next)(requests, {
      onProgress: (done, total) => log.push(`${done}/${total}`),
      accumulate: (text, json) => text + json,
      initial: '>',
    });
    async function answer(...args) {
      const { length } = log;
      await site.answer(...args);
      await expect.poll(() => log.length).toBe(length + 2);
    }
    return { log, next, outcome, answer };
  }

  it('report each answer as it comes, and accumulate in the order of the list', async () => {
    const { log, outcome, answer } = start();
    await answer('/c', 'C');
    await answer('/a', 'A');
    await answer('/b', 'B');
    expect([await outcome, log]).toEqual(['>ABC', ['C', '1/3', 'A', '2/3', 'B', '3/3']]);
  });

  it('fail if one fails', async () => {
    const { outcome, answer } = start();
    const failure = outcome.catch((error) => error.status);
    await answer('/a', {}, 500);
    await answer('/b', 'B');
    await answer('/c', 'C');
    expect(await failure).toBe(500);
  });

  it('all stop on one abort, even after one has failed', async () => {
    const { log, next, outcome, answer } = start();
    await answer('/a', {}, 500);
    const rest = [await site.take('/b'), await site.take('/c')];
    next.abort();
    expect(await Promise.all(rest.map(({ dropped }) => dropped))).toEqual([true, true]);
    expect([await outcome, log]).toEqual([null, [500, '1/3']]);
  });
});

it('nobody waits for a superseded JSONP request', async () => {
  openWindow();
  const reply = ({ url, send }, json) =>
    send(`${new URL(url, site.origin).searchParams.get('callback')}(${JSON.stringify(json)})`);

  const older = watch(suggest('a'));
  const request = await site.take('/suggest?q=a&');
  const newer = suggest('b');
  await flush();
  expect(older).toEqual({ value: null });
  reply(request, ['old']);
  reply(await site.take('/suggest?q=b&'), ['new']);
  expect(await newer).toEqual(['new']);
  await expect.poll(() => document.scripts.length).toBe(0);
});
