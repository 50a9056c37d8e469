import { onePromise, wrapTask } from 'one-promise-wins';
import { serial } from 'one-promise-wins/tasks';
import { describe, expect, it, vi } from 'vitest';
import { manualContext } from '../support/clock.js';
import { flush } from '../support/promises.js';
import { withSite } from '../support/site.js';
import { withSession } from '../../examples/recipes/with-session.ts';

const site = withSite();
const newTokens = { token: 'new', refreshToken: 'second' };
const refreshes = () => site.urls.filter((url) => url === '/refresh').length;

function logIn(session = { token: 'old', refreshToken: 'first' }) {
  const fetched = vi.spyOn(globalThis, 'fetch');
  return {
    get: withSession(session),
    /** Answers with a 401, and waits until the client has dealt with that. */
    async refuse(url) {
      await site.answer(url, {}, 401);
      await fetched.mock.results[fetched.mock.calls.findLastIndex(([to]) => to === url)].value;
      await flush();
    },
  };
}

async function echoToken(url) {
  const { json, headers } = await site.take(url);
  json(headers.authorization);
}

it('many 401s make one refresh, also one that comes after it', async () => {
  const { get, refuse } = logIn();
  const urls = ['/a', '/b', '/late'];
  const answers = Promise.all(urls.map((url) => get(manualContext(), url)));
  await refuse('/a');
  await refuse('/b');
  const { body } = await site.answer('/refresh', newTokens);
  await echoToken('/a');
  await echoToken('/b');
  await refuse('/late');
  await echoToken('/late');
  expect([await answers, body, refreshes()]).toEqual([Array(3).fill('Bearer new'), 'first', 1]);
});

it('a 401 whose body breaks off still refreshes the token', async () => {
  const answer = logIn().get(manualContext(), '/a');
  (await site.take('/a')).breakOff(401);
  site.answer('/refresh', newTokens).then(() => echoToken('/a'));
  expect(await answer).toBe('Bearer new');
});

it('a 401 whose body stalls starts no refresh when its call is aborted', async () => {
  const next = onePromise();
  const outcome = wrapTask(logIn().get, next)('/a');
  (await site.take('/a')).response.writeHead(401).write('Sign in');
  await fetch.mock.results[0].value;
  next.abort();
  expect([await outcome, fetch.mock.calls.length]).toEqual([null, 1]);
});

it('two tabs with the same tokens both spend the refresh token', async () => {
  const tabs = [logIn(), logIn()];
  const outcomes = tabs.map(({ get }, index) =>
    get(manualContext(), `/${index}`).catch(({ status }) => status),
  );
  await tabs[0].refuse('/0');
  const first = await site.answer('/refresh', newTokens);
  await echoToken('/0');
  await tabs[1].refuse('/1');
  const second = await site.answer('/refresh', {}, 400);
  expect([first.body, second.body]).toEqual(['first', 'first']);
  expect(await Promise.all(outcomes)).toEqual(['Bearer new', 400]);
});

it('a keystroke during the refresh neither aborts it nor spends the token again', async () => {
  const { get, refuse } = logIn();
  const search = wrapTask(get);
  const older = search('/a');
  await refuse('/a');
  const refresh = await site.take('/refresh');
  const newer = search('/b');
  await refuse('/b');
  refresh.json(newTokens);
  await echoToken('/b');
  expect([await older, await newer]).toEqual([null, 'Bearer new']);
  expect([await refresh.dropped, refreshes()]).toEqual([false, 1]);
});

it('a failed refresh fails all who wait for it, and a later call tries again', async () => {
  const { get, refuse } = logIn();
  const failures = Promise.all(
    ['/a', '/b'].map((url) => get(manualContext(), url).catch(({ status }) => status)),
  );
  await refuse('/a');
  await refuse('/b');
  await site.answer('/refresh', {}, 503);
  expect([await failures, refreshes()]).toEqual([[503, 503], 1]);

  const later = get(manualContext(), '/c');
  await refuse('/c');
  await site.answer('/refresh', newTokens);
  await echoToken('/c');
  expect(await later).toBe('Bearer new');
});

it.each([
  ['a 401 for the new token', [401, 401], 1],
  ['a 400', [400], 0],
  ['a 402', [402], 0],
  ['any other failure', [500], 0],
])('%s ends the call', async (_, statuses, refreshCount) => {
  const failure = logIn()
    .get(manualContext(), '/a')
    .catch(({ status }) => status);
  site.answer('/refresh', newTokens);
  for (const status of statuses) await site.answer('/a', {}, status);
  expect([await failure, refreshes()]).toEqual([statuses.at(-1), refreshCount]);
});

it.each([
  [299, 'Bearer new'],
  [300, 300],
])('a refresh with the status %d makes the call give %s', async (status, expected) => {
  const { get, refuse } = logIn();
  const outcome = get(manualContext(), '/a').catch((error) => error.status);
  await refuse('/a');
  site.answer('/refresh', newTokens, status).then(() => echoToken('/a'));
  expect(await outcome).toBe(expected);
});

it('the next 401 refreshes again at once, though the last refresh gave the same tokens', async () => {
  vi.useFakeTimers();
  const tokens = { token: 'old', refreshToken: 'first' };
  const { get, refuse } = logIn({ ...tokens });
  site.answerAll('/refresh', tokens);
  for (const url of ['/a', '/b']) {
    const answer = get(manualContext(), url);
    await refuse(url);
    await Promise.all([answer, echoToken(url)]);
  }
  expect(refreshes()).toBe(2);
});

describe.each([
  ['both tokens', 'old'],
  ['only a refresh token', null],
])('a session with %s', (_name, token) => {
  const changes = [
    ['a sign-out', { token: null, refreshToken: null }],
    ["the next user's tokens", { token: 'next', refreshToken: 'next refresh' }],
    ["the next user's refresh token", { token: null, refreshToken: 'next refresh' }],
  ];

  function start() {
    const session = { token, refreshToken: 'first' };
    const { get, refuse } = logIn(session);
    return {
      session,
      get,
      refuse,
      outcome: get(manualContext(), '/a').catch(({ status }) => status),
    };
  }

  it('takes the new tokens if the app changes nothing', async () => {
    const { session, refuse, outcome } = start();
    await refuse('/a');
    await site.answer('/refresh', newTokens);
    await echoToken('/a');
    expect([await outcome, session]).toEqual(['Bearer new', newTokens]);
  });

  it.each(changes)('keeps %s during the first request, with no refresh', async (_, tokens) => {
    const { session, refuse, outcome } = start();
    Object.assign(session, tokens);
    await refuse('/a');
    expect((await site.answer('/', {}, 401)).url).toBe('/a');
    expect([await outcome, session, refreshes()]).toEqual([401, tokens, 0]);
  });

  describe.each(['headers', 'body'])("while it waits for the refresh's %s", (part) => {
    it.each(changes)('keeps %s', async (_, tokens) => {
      const { session, refuse, outcome } = start();
      await refuse('/a');
      const { response } = await site.take('/refresh');
      if (part === 'body') {
        response.flushHeaders();
        await fetch.mock.results.at(-1).value;
        await flush();
      }
      Object.assign(session, tokens);
      response.end(JSON.stringify(newTokens));
      const { headers } = await site.answer('/a', {}, 401);
      expect([await outcome, session]).toEqual([401, tokens]);
      expect(headers.authorization).toBe(`Bearer ${tokens.token}`);
    });
  });

  it('repeats no request that the app has aborted', async () => {
    const { get, refuse } = logIn({ token, refreshToken: 'first' });
    const next = onePromise();
    const outcome = wrapTask(get, next)('/a');
    await refuse('/a');
    next.abort();
    await site.answer('/refresh', newTokens);
    await fetch.mock.results.at(-1).value;
    await flush();
    expect([await outcome, fetch.mock.calls.length]).toEqual([null, 2]);
  });

  it('gives the next user a refresh of their own', async () => {
    const { session, get, refuse } = start();
    await refuse('/a');
    const slow = await site.take('/refresh');
    Object.assign(session, { token: null, refreshToken: 'next refresh' });
    const outcome = get(manualContext(), '/b');
    await refuse('/b');
    slow.json(newTokens);
    site.answer('/refresh', { token: 'next', refreshToken: 'next again' });
    await echoToken('/b');
    expect(await outcome).toBe('Bearer next');
  });
});

it.each([
  ['the same session object', (session) => session, 'Bearer next'],
  ['a new session object', () => ({}), 'Bearer null'],
])(
  'under serial, an aborted request is repeated after a sign-in with %s',
  async (_, nextSession, authorization) => {
    const session = { token: 'old', refreshToken: 'first' };
    const { get, refuse } = logIn(session);
    const next = onePromise();
    const outcome = wrapTask(serial(get), next)('/a');
    next.abort();
    Object.assign(session, { token: null, refreshToken: null });
    withSession(Object.assign(nextSession(session), { token: 'next', refreshToken: 'next too' }));
    await refuse('/a');
    const { headers } = await site.answer('/a', {}, 401);
    expect([headers.authorization, await outcome, refreshes()]).toEqual([authorization, null, 0]);
  },
);

it('a refresh that hangs fails the call after 10 s', async () => {
  vi.useFakeTimers();
  const { get, refuse } = logIn();
  const failure = get(manualContext(), '/a').catch(({ name }) => name);
  await refuse('/a');
  const hanging = await site.take('/refresh');
  await vi.advanceTimersByTimeAsync(10_000);
  expect([await failure, await hanging.dropped]).toEqual(['TimeoutError', true]);
});

it('a refresh that takes 9,999 ms still gives the new tokens', async () => {
  vi.useFakeTimers();
  const { get, refuse } = logIn();
  const answer = get(manualContext(), '/a');
  await refuse('/a');
  const slow = await site.take('/refresh');
  await vi.advanceTimersByTimeAsync(9999);
  slow.json(newTokens);
  echoToken('/a');
  expect(await answer).toBe('Bearer new');
});
