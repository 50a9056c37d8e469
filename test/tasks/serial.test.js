import { OnePromiseAbortError, onePromise, wrapTask } from 'one-promise-wins';
import { serial, timeout } from 'one-promise-wins/tasks';
import { describe, expect, it } from 'vitest';
import { listenersOn, manualContext, tick, withFakeClock } from '../support/clock.js';
import { isCollected } from '../support/memory.js';
import { manualTask, watch } from '../support/promises.js';

withFakeClock();

function setUp(options) {
  const task = manualTask();
  const put = serial(task, options);
  const settle = (how) => (index, outcome) => {
    task.runs[index][how](outcome);
    return tick();
  };
  return {
    put,
    runs: task.runs,
    /** Makes a call in a race of its own. */
    call: (...args) => watch(wrapTask(put)(...args)),
    started: () => task.runs.map(({ args }) => args.at(-1)),
    fulfil: settle('resolve'),
    fail: settle('reject'),
  };
}

describe('serial', () => {
  it('sends the first and the last of three saves, and answers only the last', async () => {
    const { put, started, fulfil } = setUp();
    const save = wrapTask(put);
    const outcomes = ['v1', 'v2', 'v3'].map((text) => watch(save(text)));
    expect(started()).toEqual(['v1']);
    await fulfil(0, 'saved v1');
    await fulfil(1, 'saved v3');
    expect(started()).toEqual(['v1', 'v3']);
    expect(outcomes).toEqual([{ value: null }, { value: null }, { value: 'saved v3' }]);
  });

  it('runs the calls of different races one by one, in order, also after a failure', async () => {
    const { call, started, fulfil, fail } = setUp();
    const outcomes = ['a', 'b', 'c'].map((name) => call(name));
    await fail(0, 'down');
    expect(started()).toEqual(['a', 'b']);
    await fulfil(1, 'B');
    await fulfil(2, 'C');
    expect(outcomes).toEqual([{ error: 'down' }, { value: 'B' }, { value: 'C' }]);
  });

  it('starts a call at once when the run before it has been awaited', async () => {
    const { put, runs, started } = setUp();
    const first = put(manualContext(), 'a');
    runs[0].resolve();
    await first;
    put(manualContext(), 'b');
    expect(started()).toEqual(['a', 'b']);
  });

  it('rejects a waiting call as soon as it is superseded, and gives nobody the turn', async () => {
    const { put, call, started, fulfil } = setUp();
    const context = manualContext();
    call('running');
    const waiting = watch(put(context, 'waiting'));
    call('last');
    context.abort('gone');
    await tick();
    expect([waiting, listenersOn(context.signal)]).toEqual([{ error: 'gone' }, 0]);
    expect(started()).toEqual(['running']);
    await fulfil(0);
    expect(started()).toEqual(['running', 'last']);
  });

  it('never aborts a run that has started, which keeps the turn until it settles', async () => {
    const { put, call, runs, started, fulfil } = setUp();
    const next = onePromise();
    const first = watch(next((context) => put(context, 'a')));
    next.abort();
    call('b');
    await tick();
    expect([runs[0].signal.aborted, started(), first]).toEqual([false, ['a'], {}]);
    await fulfil(0, 'A');
    expect([started(), first]).toEqual([['a', 'b'], { value: 'A' }]);
  });

  it('passes the turn on from a call that is superseded in the moments after it got it', async () => {
    for (let microtasks = 0; microtasks < 10; microtasks++) {
      const { put, call, runs, started } = setUp();
      const next = onePromise();
      call('first');
      const second = watch(next((context) => put(context, 'second')));
      call('third');
      runs[0].resolve();
      for (let step = 0; step < microtasks; step++) await null;
      const hadStarted = runs.length === 2;
      next.abort();
      await tick();
      expect(started()).toEqual(['first', hadStarted ? 'second' : 'third']);
      expect(second).toEqual(hadStarted ? {} : { error: expect.any(OnePromiseAbortError) });
    }
  });

  it('makes a call from inside a run wait for that run', async () => {
    const log = [];
    const put = serial((_, name) => {
      if (name === 'outer') wrapTask(put)('inner');
      log.push(name);
    });
    await wrapTask(put)('outer');
    await tick();
    expect(log).toEqual(['outer', 'inner']);
  });

  it('is held up by a hung write until a timeout inside ends it', async () => {
    const task = manualTask();
    const put = serial(timeout(task, 100));
    const outcomes = ['a', 'b'].map((name) => watch(wrapTask(put)(name)));
    await tick(100);
    task.runs[1].resolve('B');
    await tick();
    expect([outcomes[0].error.name, outcomes[1]]).toEqual(['TimeoutError', { value: 'B' }]);
  });
});

describe('serial with a key', () => {
  it('gives each key a queue of its own, comparing as a Map does', async () => {
    const { call, started, fulfil } = setUp({ key: (id) => id });
    [1, '1', NaN, {}, {}, NaN, 1].forEach((id, index) => call(id, index));
    expect(started()).toEqual([0, 1, 2, 3, 4]);
    await fulfil(0);
    expect(started()).toEqual([0, 1, 2, 3, 4, 6]);
  });

  it('rejects the call whose key throws, and no other', async () => {
    const { call, fulfil } = setUp({ key: (row) => row.id });
    const outcomes = [call(), call({ id: 1 })];
    await fulfil(0, 'saved');
    expect(outcomes).toEqual([{ error: expect.any(TypeError) }, { value: 'saved' }]);
  });

  it('lets go of an idle key', async () => {
    const put = serial(() => {}, { key: (id) => id });
    const use = (key) => Promise.all([put(manualContext(), key), put(manualContext(), key)]);
    expect(await isCollected(use)).toBe(true);
  });
});
