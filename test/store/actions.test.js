import { onePromise } from 'one-promise-wins';
import { throttled } from 'one-promise-wins/tasks';
import { describe, expect, it } from 'vitest';
import { tick, withFakeClock } from '../support/clock.js';
import { never, watch } from '../support/promises.js';
import { manualStore, statusesOf } from '../support/store.js';

withFakeClock();

describe('reload', () => {
  it('runs again with the arguments of the newest run, and ignores its own', async () => {
    const { run, reload, runs, fulfil, get } = manualStore();
    run(1);
    run(2, 'name');
    const outcome = watch(reload.call(undefined, new Event('click')));
    await fulfil(2, 'fresh');
    expect([runs[1].signal.aborted, runs[2].args]).toEqual([true, [2, 'name']]);
    expect([outcome, get().value]).toEqual([{ value: 'fresh' }, 'fresh']);
  });

  it('gives null and changes nothing before the first run, and after a reset', async () => {
    const store = manualStore();
    const statuses = statusesOf(store);
    expect(await store.reload()).toBeNull();
    store.run();
    store.reset();
    expect(await store.reload()).toBeNull();
    expect([statuses, store.runs.length]).toEqual([['idle', 'pending', 'idle'], 1]);
  });

  it('repeats a run with no arguments, after an abort, a value or a failure', async () => {
    const { run, reload, abort, setValue, fail, runs } = manualStore();
    run();
    abort();
    reload();
    setValue('set');
    reload();
    await fail(2, 'down');
    reload();
    expect(runs.map(({ args }) => args)).toEqual([[], [], [], []]);
  });
});

describe('setValue', () => {
  it.each(['fulfil', 'fail'])('is not overwritten when the read goes on to %s', async (end) => {
    const store = manualStore();
    const statuses = statusesOf(store);
    const outcomes = [watch(store.run()), watch(store.result())];
    store.setValue('liked');
    await store[end](0, 'old');
    expect(store.get()).toStrictEqual({ status: 'fulfilled', value: 'liked' });
    expect(outcomes).toEqual([{ value: null }, { value: 'liked' }]);
    expect([statuses.join(), store.runs[0].signal.aborted]).toEqual([
      'idle,pending,fulfilled',
      true,
    ]);
  });

  it('tells subscribers of each new value, but not of the same one', () => {
    const { setValue, subscribe } = manualStore();
    const values = [];
    subscribe(({ value }) => values.push(value));
    [NaN, NaN, 1, undefined].forEach((value) => setValue(value));
    expect(values).toEqual([undefined, NaN, 1, undefined]);
  });

  it('drops the error of a failure', async () => {
    const { run, fail, setValue, get, result } = manualStore();
    run();
    await fail(0, 'down');
    setValue('set');
    expect([get(), await result()]).toStrictEqual([{ status: 'fulfilled', value: 'set' }, 'set']);
  });

  it('also supersedes a run that waits for its turn', async () => {
    const { run, setValue, get, runs, fulfil } = manualStore(throttled(100));
    run('running');
    run('waiting');
    setValue('set');
    await fulfil(0, 'old');
    await tick(100);
    expect([get(), runs.length]).toEqual([{ status: 'fulfilled', value: 'set' }, 1]);
  });

  it("leaves another's call in a shared race alone", () => {
    const next = onePromise();
    next(never);
    manualStore(next).setValue('set');
    expect(next.isPending).toBe(true);
  });
});
