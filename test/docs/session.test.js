import { wrapTask } from 'one-promise-wins';
import { expect, it, vi } from 'vitest';
import { flush } from '../support/promises.js';
import { withSite } from './site.js';
import { withSession } from './snippets/with-session.js';

const site = withSite();
const newTokens = { token: 'new', refreshToken: 'second' };
const refreshes = () => site.urls.filter((url) => url === '/refresh').length;

function logIn() {
  const fetched = vi.spyOn(globalThis, 'fetch');
  return {
    get: withSession({ token: 'old', refreshToken: 'first' }),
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
  const answers = Promise.all(urls.map((url) => get({}, url)));
  await refuse('/a');
  await refuse('/b');
  const { body } = await site.answer('/refresh', newTokens);
  await echoToken('/a');
  await echoToken('/b');
  await refuse('/late');
  await echoToken('/late');
  expect([await answers, body, refreshes()]).toEqual([Array(3).fill('Bearer new'), 'first', 1]);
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
    ['/a', '/b'].map((url) => get({}, url).catch(({ status }) => status)),
  );
  await refuse('/a');
  await refuse('/b');
  await site.answer('/refresh', {}, 503);
  expect([await failures, refreshes()]).toEqual([[503, 503], 1]);

  const later = get({}, '/c');
  await refuse('/c');
  await site.answer('/refresh', newTokens);
  await echoToken('/c');
  expect(await later).toBe('Bearer new');
});

it.each([
  ['a 401 for the new token', [401, 401], 1],
  ['any other failure', [500], 0],
])('%s ends the call', async (_, statuses, refreshCount) => {
  const failure = logIn()
    .get({}, '/a')
    .catch(({ status }) => status);
  site.answer('/refresh', newTokens);
  for (const status of statuses) await site.answer('/a', {}, status);
  expect([await failure, refreshes()]).toEqual([statuses.at(-1), refreshCount]);
});
