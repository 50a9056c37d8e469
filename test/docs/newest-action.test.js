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

it.each([
  ['for both', (load) => [load, load], [null, 'right rows']],
  ['each', (load, action) => [load, newestAction(action)], ['left rows', 'right rows']],
])('two panes that load at once, with one newestAction %s', async (_, share, expected) => {
  const action = async (pane) => `${pane} rows`;
  const [loadLeft, loadRight] = share(newestAction(action), action);
  expect(await Promise.all([loadLeft('left'), loadRight('right')])).toEqual(expected);
});

it.each([
  ['lose the second through newestAction', newestAction, { a: true, c: true }],
  ['are all saved by direct calls', (action) => action, { a: true, b: true, c: true }],
])('three quick changes of one record %s', async (_, prepare, expected) => {
  const record = {};
  const save = prepare(async (change) => Object.assign(record, change));
  await Promise.all(['a', 'b', 'c'].map((field) => save({ [field]: true })));
  expect(record).toEqual(expected);
});

it('newestAction starts no later call while an action hangs', async () => {
  const action = vi.fn(never);
  const save = newestAction(action);
  save('hangs');
  save('later');
  await flush();
  expect(action.mock.calls).toEqual([['hangs']]);
});
