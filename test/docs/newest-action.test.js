import { expect, it, vi } from 'vitest';
import { flush, never } from '../support/promises.js';
import { newestAction } from './snippets/newest-action.js';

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

it('newestAction starts no later call while an action hangs', async () => {
  const action = vi.fn(never);
  const save = newestAction(action);
  save('hangs');
  save('later');
  await flush();
  expect(action.mock.calls).toEqual([['hangs']]);
});
