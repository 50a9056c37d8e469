import { wrapTask } from 'one-promise-wins';
import { cache, debounce, retry, serial, timeout } from 'one-promise-wins/tasks';
import { describe, expect, it, vi } from 'vitest';
import { listenersOn, manualContext, tick, withFakeClock } from '../support/clock.js';
import { isCollected } from '../support/memory.js';
import { manualTask, never, watch } from '../support/promises.js';

withFakeClock();

function setUp(options) {
  const task = manualTask();
  const cached = cache(task, options);

  /** Starts a call that must miss. */
  function start(key, context = manualContext()) {
    const count = task.runs.length;
    const result = cached(context, key);
    const { resolve, reject } = task.runs[count];
    const land = (settle) => (outcome) => {
      settle(outcome);
      return result.catch(() => {});
    };
    return { ...context, land: land(resolve), fail: land(reject) };
  }

  /** What the cache holds for each key, or "miss". It stores nothing. */
  const peek = (...keys) =>
    Promise.all(
      keys.map((key) => {
        const count = task.runs.length;
        const result = cached(manualContext(), key);
        task.runs[count]?.reject('miss');
        return result.catch((error) => error);
      }),
    );

  return { cached, task, start, peek, store: (key, value = key) => start(key).land(value) };
}

describe('cache', () => {
  it.each(['rows', 0, '', false, null, undefined])('remembers the result %j', async (value) => {
    const { start, peek } = setUp();
    await start('a').land(value);
    expect(await peek('a', 'b')).toEqual([value, 'miss']);
  });

  it('keeps a result for 30 s from its arrival, though it is hit and the wall clock goes back', async () => {
    const { start, peek } = setUp();
    const call = start('a');
    await tick(5000);
    await call.land('rows');
    await tick(29_999);
    vi.setSystemTime(Date.now() - 1e9);
    expect(await peek('a')).toEqual(['rows']);
    await tick(1);
    expect(await peek('a')).toEqual(['miss']);
  });

  it.each([
    [{ ttl: 0 }, 0, 'miss'],
    [{ max: 0 }, 0, 'miss'],
    [{ ttl: Infinity, max: Infinity }, 1e12, 'a'],
  ])('takes %o at its word', async (options, ms, expected) => {
    const { store, peek } = setUp(options);
    await store('a');
    await tick(ms);
    expect(await peek('a')).toEqual([expected]);
  });

  it('holds 100 entries', async () => {
    const { store, peek } = setUp();
    for (let key = 0; key <= 100; key++) await store(key);
    expect(await peek(0, 1, 100)).toEqual(['miss', 1, 100]);
  });

  it('drops the least recently used entry', async () => {
    const { store, peek } = setUp({ max: 2 });
    await store('a');
    await store('b');
    await peek('a');
    await store('c');
    expect(await peek('a', 'b', 'c')).toEqual(['a', 'miss', 'c']);
  });

  it('gives the place of an entry found expired to a live one', async () => {
    const { store, peek } = setUp({ max: 2, ttl: 100 });
    await store('a');
    await tick(50);
    await store('b');
    await tick(50);
    await peek('a');
    await store('c');
    expect(await peek('b', 'c')).toEqual(['b', 'c']);
  });

  it('makes no controller of its own for a miss', async () => {
    const context = manualContext();
    vi.stubGlobal('AbortController', undefined);
    expect(await cache(() => 'rows')(context)).toBe('rows');
  });

  it.each(['lisbon', 7, undefined, null, {}, { query: 'lisbon' }, ['lisbon']])(
    'refuses %o in place of a context, though it has an entry for no arguments',
    async (first) => {
      const cached = cache(() => 'all rows');
      await cached(manualContext());
      const error = new TypeError('A task takes the context first, so use wrapTask');
      await expect(cached(first)).rejects.toEqual(error);
    },
  );

  it("does not create the context's signal for a hit", async () => {
    const load = wrapTask(cache(() => 'rows'));
    await load();
    vi.stubGlobal('AbortController', undefined);
    expect(await load()).toBe('rows');
  });

  it('shares entries between races, but not running work', async () => {
    const { cached, task } = setUp();
    const results = [wrapTask(cached)('a'), wrapTask(cached)('a')];
    task.runs.forEach((run, index) => run.resolve(index));
    expect(await Promise.all(results)).toEqual([0, 1]);
    expect(await wrapTask(cached)('a')).toBe(1);
  });

  it('lets a hit win over an older miss that lands later', async () => {
    const { cached, task, store } = setUp();
    await store('b');
    const search = wrapTask(cached);
    const older = search('a');
    expect(await search('b')).toBe('b');
    task.runs[1].resolve('a');
    expect(await older).toBeNull();
  });
});

describe('cache does not store', () => {
  it('a failure', async () => {
    const { start, peek } = setUp();
    await start('a').fail('failed');
    expect(await peek('a')).toEqual(['miss']);
  });

  it('the result of an aborted call, which still gets it', async () => {
    const { start, peek } = setUp();
    const [during, before] = [start('a'), start('b', { signal: AbortSignal.abort() })];
    during.abort();
    expect([await during.land(1), await before.land(2)]).toEqual([1, 2]);
    expect(await peek('a', 'b')).toEqual(['miss', 'miss']);
  });

  it('the result of an aborted call, though an earlier listener stopped the event', async () => {
    const { start, peek } = setUp();
    const context = manualContext();
    context.signal.addEventListener('abort', (event) => event.stopImmediatePropagation());
    const aborted = start('a', context);
    aborted.abort();
    await aborted.land('partial');
    expect(await peek('a')).toEqual(['miss']);
  });

  it('the result of an aborted call, while another call waits for that entry', async () => {
    const { start, peek } = setUp();
    const [aborted] = [start('a'), start('a')];
    aborted.abort();
    await aborted.land('partial');
    expect(await peek('a')).toEqual(['miss']);
  });

  it("an older call's result over a newer one's, or after that one is gone", async () => {
    const { start, store, peek } = setUp({ max: 1 });
    const [oldest, older, newer] = [start('a'), start('a'), start('a')];
    await newer.land('new');
    await older.land('old');
    expect(await peek('a')).toEqual(['new']);
    await store('b');
    await oldest.land('oldest');
    expect(await peek('a')).toEqual(['miss']);
  });

  it('but does store an older result when the newer call failed', async () => {
    const { start, peek } = setUp();
    const [older, newer] = [start('a'), start('a')];
    await newer.fail('failed');
    await older.land('old');
    expect(await peek('a')).toEqual(['old']);
  });
});

describe.each([
  ['clear()', [], ['miss', 'miss']],
  ['clear(...args)', ['a'], ['miss', 'b']],
])('%s', (_, args, expected) => {
  it('drops the entries that it covers', async () => {
    const { cached, store, peek } = setUp();
    await store('a');
    await store('b');
    cached.clear(...args);
    cached.clear('never stored');
    expect(await peek('a', 'b')).toEqual(expected);
  });

  it('keeps out the results under way that it covers', async () => {
    const { cached, start, peek } = setUp();
    const [first, second] = [start('a'), start('b')];
    await start('a').fail('failed');
    cached.clear(...args);
    expect(listenersOn(first.signal)).toBe(0);
    await first.land('a');
    await second.land('b');
    expect(await peek('a', 'b')).toEqual(expected);
  });

  it('lets later calls store, and covers them when it comes again', async () => {
    const { cached, start, store, peek } = setUp();
    const first = start('a');
    cached.clear(...args);
    const second = start('a');
    await first.land('first');
    cached.clear(...args);
    await second.land('second');
    expect(await peek('a')).toEqual(['miss']);
    await store('a', 'third');
    expect(await peek('a')).toEqual(['third']);
  });
});

describe('arguments that change while their run waits', () => {
  it('never store the rows of one city under another', async () => {
    const search = wrapTask(cache(debounce((_, { city }) => `rows of ${city}`, 20)));
    const filter = { city: 'Oslo' };
    search(filter);
    filter.city = 'Riga';
    await tick(20);
    const again = watch(search({ city: 'Oslo' }));
    await tick(20);
    expect(again).toEqual({ value: 'rows of Oslo' });
  });

  it('give their caller its result even if they are no longer plain data', async () => {
    const { start, peek } = setUp();
    const filter = {};
    const call = start(filter);
    filter.onDone = () => {};
    expect([await call.land('rows'), await peek({})]).toEqual(['rows', ['miss']]);
  });
});

describe('a task that changes its own arguments before it first waits', () => {
  it.each([
    ['sorts them', (ids) => ids.sort()],
    ['empties them', (ids) => ids.splice(0).sort()],
    ['adds what is not plain data', (ids) => Object.assign(ids, { onDone() {} }).toSorted()],
  ])('is cached if it %s', async (_, change) => {
    for (const helpers of [(task) => task, (task) => serial(retry(timeout(task, 100)))]) {
      const task = vi.fn(async (_, ids) => change(ids).join());
      const load = wrapTask(cache(helpers(task)));
      expect([await load([2, 1]), await load([2, 1])]).toEqual(['1,2', '1,2']);
      expect(task).toHaveBeenCalledOnce();
    }
  });

  it('is still not stored if the caller changes them afterwards', async () => {
    const load = wrapTask(cache(async (_, ids) => (await ids.sort()).join()));
    const ids = [2, 1];
    const changed = load(ids);
    ids.push(3);
    expect([await changed, await load([2, 1])]).toEqual(['1,2,3', '1,2']);
  });
});

describe.each([false, true])('with share %s, cache lets go of', (share) => {
  /** A cache whose task answers with the object that was last given to `store`. */
  function holding(options) {
    let result;
    const cached = cache(() => result, { share, ...options });
    return async function store(key, value) {
      result = value;
      await cached(manualContext(), key);
      result = undefined;
    };
  }

  it.each([
    [0, true],
    [1, false],
  ])('a result at once under a ttl of %d: %s', async (ttl, expected) => {
    const store = holding({ ttl });
    expect(await isCollected((result) => store('a', result))).toBe(expected);
    await store('kept alive');
  });

  it.each([
    [99, false],
    [100, true],
  ])('results that are %d ms old when another is stored: %s', async (ms, expected) => {
    const store = holding({ ttl: 100, max: Infinity });
    async function storeAndMoveOn(result) {
      for (const key of [1, 2, 3]) await store(key, result);
      expect(vi.getTimerCount()).toBe(0);
      await tick(ms);
      await store('later');
    }
    expect(await isCollected(storeAndMoveOn)).toBe(expected);
    await store('kept alive');
  });

  it.each([
    ['during', (call) => call().abort()],
    ['before', (call) => call({ signal: AbortSignal.abort() })],
  ])('a call that is aborted %s a run that never settles', async (_, abandon) => {
    const cached = cache(never, { share });
    const abandonWith = (mark) =>
      abandon((context = manualContext()) => {
        Object.assign(context.signal, { mark });
        cached(context).catch(() => {});
        return context;
      });
    expect(await isCollected((mark) => void abandonWith(mark))).toBe(true);
    cached.clear();
  });
});
