// Objects that a task takes out of its arguments, or puts in a class instance, and that may then change.
import { wrapTask } from 'one-promise-wins';
import { cache } from 'one-promise-wins/tasks';
import { describe, expect, it, vi } from 'vitest';
import { flush } from '../support/promises.js';

class Box {
  constructor(content) {
    this.content = content;
  }
}

/** Empties a field, and gives what it held. */
function takeField(object, name) {
  const value = object[name];
  delete object[name];
  return value;
}

// Each has a way to hold a filter in an argument, and a way for the task to get it out of sight.
const places = {
  'removes from an object': [(filter) => ({ filter }), (config) => takeField(config, 'filter')],
  'puts in a class instance': [
    (filter) => ({ filter }),
    (config) => (config.filter = new Box(config.filter)).content,
  ],
  'takes out of a nested array': [(filter) => ({ all: [[filter]] }), ({ all }) => all[0].pop()],
  'takes out with the array around it': [(filter) => [[[filter]]], (list) => list.pop()[0][0]],
  "takes out of a Map's values": [
    (filter) => ({ byName: new Map([['main', filter]]) }),
    ({ byName }) => {
      const filter = byName.get('main');
      byName.clear();
      return filter;
    },
  ],
  'takes out with the Map that has it as a key': [
    (filter) => ({ labels: new Map([[filter, 'main']]) }),
    (config) => [...takeField(config, 'labels').keys()][0],
  ],
  'takes out with the Set around it': [
    (filter) => ({ all: new Set([filter]) }),
    (config) => [...takeField(config, 'all')][0],
  ],
};

/** A cached task that takes its filter at once, and reads it only after a wait. */
function setUp(take, options, read = (filter) => filter.page) {
  const task = vi.fn(async (_context, argument) => {
    const filter = take(argument);
    await flush();
    return read(filter);
  });
  const cached = cache(task, options);
  return { task, load: (argument) => wrapTask(cached)(argument) };
}

describe.each(Object.entries(places))('an object that the task %s', (_, [hold, take]) => {
  describe.each([{}, { share: true }, { key: (argument) => ['rows', argument] }])(
    'with %o',
    (options) => {
      it('keeps the result out of the cache if the caller changes it', async () => {
        const { load } = setUp(take, options);
        const filter = { page: 1 };
        const first = load(hold(filter));
        filter.page = 2;
        expect([await first, await load(hold({ page: 1 }))]).toEqual([2, 1]);
      });

      it('is cached if it changes only after the run', async () => {
        const { load, task } = setUp(take, options);
        const filter = { page: 1 };
        const first = await load(hold(filter));
        filter.page = 2;
        expect([first, await load(hold({ page: 1 })), task.mock.calls.length]).toEqual([1, 1, 1]);
      });
    },
  );

  it.each([
    ['lets a second caller share the run if it stays', 1, 1],
    ['gives a second caller a run of its own if it changes', 2, 2],
  ])('%s', async (_, firstPage, runs) => {
    const { load, task } = setUp(take, { share: true });
    const filter = { page: 1 };
    const pages = Promise.all([load(hold(filter)), load(hold({ page: 1 }))]);
    filter.page = firstPage;
    expect([await pages, task.mock.calls.length]).toEqual([[firstPage, 1], runs]);
  });
});

const takeFilter = (config) => takeField(config, 'filter');

it.each([
  ['Date', () => new Date(1), (date) => date.setTime(2), Number],
  ['URL', () => new URL('http://a.test/#1'), (url) => (url.hash = 2), ({ hash }) => +hash[1]],
  ['Map', () => new Map([['page', 1]]), (map) => map.set('page', 2), (map) => map.get('page')],
  ['array', () => [1], (list) => list.push(2), (list) => list.at(-1)],
])('a change to a removed %s is noticed', async (_, make, change, read) => {
  const { load } = setUp(takeFilter, {}, read);
  const filter = make();
  const first = load({ filter });
  change(filter);
  expect([await first, await load({ filter: make() })]).toEqual([2, 1]);
});

describe('a task that changes an object which it has taken out', () => {
  const turnPage = (filter) => ++filter.page;
  const turnCopy = (filter) => turnPage({ ...filter });

  it.each([
    [
      'is cached if it does so before its first await',
      (config) => turnPage(takeFilter(config)),
      Number,
      1,
    ],
    ['is not cached if it does so later', takeFilter, turnPage, 2],
    ['is cached if it works on a copy', takeFilter, turnCopy, 1],
  ])('%s', async (_, take, read, runs) => {
    const { load, task } = setUp(take, {}, read);
    const pages = [await load({ filter: { page: 1 } }), await load({ filter: { page: 1 } })];
    expect([pages, task.mock.calls.length]).toEqual([[2, 2], runs]);
  });
});

it('a change is noticed at the deepest level that can be read', async () => {
  const depth = 998; // The list of arguments and the filter make it 1,000.
  const hold = (filter) => Array.from({ length: depth }).reduce((rest) => [rest], filter);
  const { load } = setUp((list) => list.splice(0).flat(depth)[0]);
  const filter = { page: 1 };
  const first = load(hold(filter));
  filter.page = 2;
  expect([await first, await load(hold({ page: 1 }))]).toEqual([2, 1]);
});

it('an object that the key leaves out is never read', async () => {
  const get = vi.fn();
  const session = Object.defineProperty({}, 'user', { get, enumerable: true });
  const { load, task } = setUp(({ filter }) => filter, { key: ({ filter }) => filter });
  for (let call = 0; call < 2; call++) await load({ filter: { page: 1 }, session });
  expect([task.mock.calls.length, get.mock.calls.length]).toEqual([1, 0]);
});
