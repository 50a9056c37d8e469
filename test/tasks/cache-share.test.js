import { wrapTask } from 'one-promise-wins';
import { cache, debounce, sleep } from 'one-promise-wins/tasks';
import { describe, expect, it, vi } from 'vitest';
import { listenersOn, manualContext, tick, withFakeClock } from '../support/clock.js';
import { manualTask, watch } from '../support/promises.js';

withFakeClock();

function setUp(options) {
  const task = manualTask();
  const cached = cache(task, { share: true, ...options });
  function ask(key) {
    const context = manualContext();
    return { ...context, outcome: watch(cached(context, key)) };
  }
  function land(...results) {
    task.runs.slice(-results.length).forEach((run, index) => run.resolve(results[index]));
    return tick();
  }
  return { cached, runs: task.runs, ask, land };
}

const outcomesOf = (...callers) => callers.map(({ outcome }) => outcome);

describe('a shared cache', () => {
  it('makes one run for each key, and remembers its result', async () => {
    const { ask, land, runs } = setUp();
    const callers = ['a', 'b', 'a'].map(ask);
    await land('A', 'B');
    callers.push(ask('a'));
    await tick();
    expect(outcomesOf(...callers).map(({ value }) => value)).toEqual(['A', 'B', 'A', 'A']);
    expect(runs).toHaveLength(2);
    expect([...callers, ...runs].filter(({ signal }) => listenersOn(signal))).toEqual([]);
  });

  it('rejects a caller that leaves at once, even the first, and disturbs no other', async () => {
    const { ask, land, runs } = setUp();
    const [first, second] = [ask('a'), ask('a')];
    first.abort('gone');
    await tick();
    expect([first.outcome, runs[0].signal.aborted]).toEqual([{ error: 'gone' }, false]);
    await land('A');
    const later = ask('a');
    await tick();
    expect(outcomesOf(second, later)).toEqual([{ value: 'A' }, { value: 'A' }]);
  });

  it('aborts the run when all have left, and neither joins nor stores it afterwards', async () => {
    const { ask, runs } = setUp();
    [ask('a'), ask('a')].forEach((caller) => caller.abort('gone'));
    await tick();
    expect(runs[0].signal.reason).toBe('gone');
    const later = ask('a');
    runs[0].resolve('abandoned');
    await tick();
    const last = ask('a');
    runs[1].resolve('fresh');
    await tick();
    expect(outcomesOf(later, last)).toEqual([{ value: 'fresh' }, { value: 'fresh' }]);
  });

  it('aborts the run of a superseded caller, though a fake clock holds microtasks', async () => {
    vi.useRealTimers().useFakeTimers({ toFake: ['queueMicrotask'] });
    const { cached, runs } = setUp();
    const load = wrapTask(cached);
    const older = load('a');
    load('b');
    expect([await older, runs[0].signal.aborted]).toEqual([null, true]);
  });

  it('keeps the run for a call that supersedes one with the same key, but not another', async () => {
    const { cached, land, runs } = setUp();
    const load = wrapTask(cached);
    const outcomes = [];
    for (const key of ['a', 'b', 'b']) {
      outcomes.push(watch(load(key)));
      await tick();
    }
    expect(runs.map(({ signal }) => signal.aborted)).toEqual([true, false]);
    await land('B');
    expect(outcomes).toEqual([{ value: null }, { value: null }, { value: 'B' }]);
  });

  it.each([[[]], [['a']]])('keeps later calls from a run before clear(%j)', async (args) => {
    const { cached, ask, runs } = setUp();
    const before = ask('a');
    cached.clear(...args);
    const after = ask('a');
    runs[0].resolve('old');
    await tick();
    const joiner = ask('a');
    runs[1].resolve('new');
    await tick();
    expect(outcomesOf(before, after, joiner).map(({ value }) => value)).toEqual([
      'old',
      'new',
      'new',
    ]);
  });

  it('gives a failure to all who joined, and does not store it', async () => {
    const { ask, runs } = setUp();
    const callers = [ask('a'), ask('a')];
    runs[0].reject('down');
    await tick();
    ask('a');
    expect([outcomesOf(...callers), runs.length]).toEqual([Array(2).fill({ error: 'down' }), 2]);
  });

  it.each([{ ttl: 0 }, { max: 0 }])('shares without remembering under %o', async (options) => {
    const { ask, land, runs } = setUp(options);
    const callers = [ask('a'), ask('a')];
    await land('A');
    ask('a');
    expect([outcomesOf(...callers), runs.length]).toEqual([Array(2).fill({ value: 'A' }), 2]);
  });

  it('makes one run for a task that changes its own arguments', async () => {
    const nextPage = cache((_, cursor) => ++cursor.page, { share: true });
    const cursor = { page: 1 };
    const outcome = watch(wrapTask(nextPage)(cursor));
    await tick();
    expect([outcome, cursor]).toEqual([{ value: 2 }, { page: 2 }]);
  });

  it("does not give a joiner the result of the first caller's changed arguments", async () => {
    const cached = cache(
      debounce((_, { city }) => `rows of ${city}`, 20),
      { share: true },
    );
    const filter = { city: 'Oslo' };
    const outcomes = [filter, { city: 'Oslo' }].map((given) => watch(wrapTask(cached)(given)));
    filter.city = 'Riga';
    await tick(40);
    expect(outcomes).toEqual([{ value: 'rows of Riga' }, { value: 'rows of Oslo' }]);
  });

  it('never aborts a run that has settled, though its last caller leaves just then', async () => {
    for (let microtasks = 2; microtasks < 8; microtasks++) {
      const { ask, runs } = setUp();
      const caller = ask('a');
      runs[0].resolve('A');
      for (let turn = 0; turn < microtasks; turn++) await null;
      caller.abort();
      await tick();
      expect(runs[0].signal.aborted).toBe(false);
    }
  });

  it('lets a task clear the cache as it starts', async () => {
    const cached = cache(({ signal }) => cached.clear() ?? sleep(10, signal), { share: true });
    const outcome = watch(wrapTask(cached)());
    await tick(10);
    expect(outcome).toStrictEqual({ value: undefined });
  });
});

describe('30 callers of a shared task that takes 50 ms', () => {
  function askAll(task) {
    const cached = cache(task, { share: true });
    const ask = () => watch(wrapTask(cached)([2, 1]));
    return Array.from({ length: 30 }, ask);
  }
  const allAnswered = Array(30).fill({ value: '1,2' });

  it('make one run if it sorts its arguments as it starts', async () => {
    const task = vi.fn((_, ids) => ids.sort() && sleep(50).then(() => ids.join()));
    const outcomes = askAll(task);
    await tick(50);
    expect([outcomes, task.mock.calls.length]).toEqual([allAnswered, 1]);
  });

  it('run side by side if it sorts them later, when that could be a change by the caller', async () => {
    const task = vi.fn((_, ids) => sleep(50).then(() => ids.sort().join()));
    const outcomes = askAll(task);
    await tick(100);
    expect([outcomes, task.mock.calls.length]).toEqual([allAnswered, 30]);
  });
});

describe('a caller that cannot use the shared result', () => {
  async function spoil(changeJoiner = () => {}) {
    const view = setUp();
    const filters = [{ city: 'Oslo' }, { city: 'Oslo' }];
    const [, joiner] = filters.map(view.ask);
    filters[0].city = 'Riga';
    changeJoiner(filters[1]);
    await view.land('rows of Riga');
    return { ...view, joiner };
  }

  it('makes a run that is stored under the arguments that it has by then', async () => {
    const { ask, land, joiner } = await spoil((filter) => (filter.city = 'Bern'));
    await land('rows of Bern');
    const later = ['Bern', 'Oslo'].map((city) => ask({ city }));
    await tick();
    expect(outcomesOf(joiner, ...later).map(({ value }) => value)).toEqual([
      'rows of Bern',
      'rows of Bern',
      undefined,
    ]);
  });

  it('can still leave at once, which aborts that run', async () => {
    const { runs, joiner } = await spoil();
    joiner.abort('gone');
    await tick();
    expect([joiner.outcome, runs[1].signal.reason]).toEqual([{ error: 'gone' }, 'gone']);
  });
});
