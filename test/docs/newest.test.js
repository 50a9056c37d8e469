import { debounce } from 'one-promise-wins/tasks';
import { describe, expect, it, vi } from 'vitest';
import { withSite } from './site.js';
import { getJson } from './snippets/get-json.js';
import { newestAction } from './snippets/newest-action.js';
import { newestAnswer } from './snippets/newest-answer.js';

const site = withSite();

describe('newestAnswer', () => {
  it('gives every call the newest result, though an older one arrives first', async () => {
    const find = newestAnswer((_context, url) => getJson({}, url));
    const fetched = vi.spyOn(globalThis, 'fetch');
    const calls = [find('/older'), find('/newer')];
    await site.answer('/older', 'old');
    await fetched.mock.results[0].value;
    await site.answer('/newer', 'new');
    expect(await Promise.all(calls)).toEqual(['new', 'new']);
  });

  it('gives every call the newest error, and starts anew after it', async () => {
    const find = newestAnswer(debounce(getJson, 1));
    const calls = ['/a', '/b'].map((url) => find(url).catch((error) => error.status));
    await site.answer('/b', {}, 500);
    expect(await Promise.all(calls)).toEqual([500, 500]);
    site.answer('/c', 'new');
    expect([await find('/c'), site.urls]).toEqual(['new', ['/b', '/c']]);
  });
});

it('newestAction passes only its own arguments, and skips outdated calls', async () => {
  const action = vi.fn(async (query, page) => `${query} ${page}`);
  const search = newestAction(action);
  const outcomes = await Promise.all(['a', 'ab', 'abc'].map((query) => search(query, 1)));
  expect(outcomes).toEqual([null, null, 'abc 1']);
  expect(action.mock.calls.flat()).toEqual(['a', 1, 'abc', 1]);
});

it.each([
  ['drops', 'one for all records', () => 'all', ['A1', 'B1']],
  ['keeps', 'one for each record', (id) => id, ['A1', 'B1', 'A2']],
])("newestAction %s A's last text if there is %s", async (_, __, saverOf, expected) => {
  const saved = [];
  const action = async (text) => saved.push(text);
  const savers = { all: newestAction(action), A: newestAction(action), B: newestAction(action) };
  await Promise.all(['A1', 'A2', 'B1'].map((text) => savers[saverOf(text[0])](text)));
  expect(saved).toEqual(expected);
});
