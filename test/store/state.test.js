import { onePromise } from 'one-promise-wins';
import { taskStore } from 'one-promise-wins/store';
import { throttled } from 'one-promise-wins/tasks';
import { describe, expect, it, vi } from 'vitest';
import { tick, withFakeClock } from '../support/clock.js';
import { flush, never, throwing, untilAbort, watch } from '../support/promises.js';
import { manualStore, statusesOf } from '../support/store.js';

withFakeClock();

describe('the state', () => {
  it('keeps the last value through later runs, failures and aborts, until a reset', async () => {
    const { get, run, abort, reset, fulfil, fail } = manualStore();
    expect(get()).toStrictEqual({ status: 'idle', value: undefined });
    run();
    expect(get()).toStrictEqual({ status: 'pending', value: undefined });
    await fulfil(0, 'rows');
    expect(get()).toStrictEqual({ status: 'fulfilled', value: 'rows' });
    run();
    expect(get()).toStrictEqual({ status: 'pending', value: 'rows' });
    await fail(1, 'down');
    expect(get()).toStrictEqual({ status: 'rejected', value: 'rows', error: 'down' });
    run();
    expect(get()).toStrictEqual({ status: 'pending', value: 'rows' });
    abort();
    expect(get()).toStrictEqual({ status: 'aborted', value: 'rows' });
    reset();
    expect(get()).toStrictEqual({ status: 'idle', value: undefined });
  });

  it('is one frozen object until something changes', async () => {
    const { get, run, reset, fulfil } = manualStore();
    const idle = get();
    reset();
    expect(get()).toBe(idle);
    run();
    await fulfil(0, NaN);
    run();
    const pending = get();
    run();
    await fulfil(1, 'old');
    expect(get()).toBe(pending);
    expect([idle, pending].every(Object.isFrozen)).toBe(true);
  });

  it.each(['fulfil', 'fail'])('ignores a superseded run that comes to %s', async (how) => {
    const store = manualStore();
    const statuses = statusesOf(store);
    const older = [store.run(), store.run()].map(watch);
    store.run();
    await store[how](0, 'early');
    await store.fulfil(2, 'new');
    await store[how](1, 'late');
    expect(store.get()).toStrictEqual({ status: 'fulfilled', value: 'new' });
    expect(statuses).toEqual(['idle', 'pending', 'fulfilled']);
    expect(older).toEqual([{ value: null }, { value: null }]);
  });

  it.each([undefined, null, 0])('takes a rejection with %s as a failure', async (error) => {
    const { get, run, fail } = manualStore();
    run();
    await fail(0, error);
    expect(get()).toStrictEqual({ status: 'rejected', value: undefined, error });
  });

  it('ends when a task returns or throws at once while an older run goes on', async () => {
    const { get, run } = taskStore((_context, work) => work());
    run(never);
    await run(() => 'plain');
    expect(get().status).toBe('fulfilled');
    run(never);
    await expect(run(throwing('at once'))).rejects.toBe('at once');
    expect(get()).toStrictEqual({ status: 'rejected', value: 'plain', error: 'at once' });
  });
});

describe('run', () => {
  it('gives the task a signal and exactly its arguments, and the caller the result', async () => {
    const { run, runs, fulfil } = manualStore();
    run();
    const newer = watch(run(1, undefined));
    await fulfil(1, 'rows');
    expect(runs.map(({ signal, args }) => [signal.aborted, args])).toStrictEqual([
      [true, []],
      [false, [1, undefined]],
    ]);
    expect(newer).toEqual({ value: 'rows' });
  });

  it('is already pending when the task starts', async () => {
    const store = taskStore(() => store.get().status);
    expect(await store.run()).toBe('pending');
  });

  it('loses to a run or an abort from inside its task', async () => {
    const store = taskStore((_context, inside) => {
      inside?.();
      return inside ? 'outer' : 'inner';
    });
    expect(await store.run(() => store.run())).toBe(null);
    expect(await store.run(store.abort)).toBe(null);
    expect(store.get()).toEqual({ status: 'aborted', value: 'inner' });
  });
});

describe('abort and reset', () => {
  it.each([
    ['abort', 'aborted'],
    ['reset', 'idle'],
  ])('%s stops the run for good, and ignores its arguments', async (action, status) => {
    const store = manualStore();
    const call = watch(store.run());
    store[action](new Event('click'), 'more');
    expect(store.runs[0].signal.aborted).toBe(true);
    await store.fulfil(0, 'late');
    expect([store.get(), call]).toEqual([{ status }, { value: null }]);
  });

  it('abort does nothing unless a run is pending', async () => {
    const store = manualStore();
    const statuses = statusesOf(store, ({ status }) => status !== 'pending' && store.abort());
    store.run();
    await store.fulfil(0);
    store.run();
    await store.fail(1);
    expect(statuses).toEqual(['idle', 'pending', 'fulfilled', 'pending', 'rejected']);
  });

  it.each([
    ['abort', 'run', 'pending'],
    ['reset', 'run', 'pending'],
    ['abort', 'reset', 'idle'],
    ['run', 'abort', 'aborted'],
    ['run', 'reset', 'idle'],
  ])('%s gives way to a %s from an abort listener', async (outer, inner, status) => {
    const store = manualStore();
    store.run();
    store.runs[0].signal.addEventListener('abort', () => void store[inner]());
    store[outer]();
    await flush();
    expect(store.get().status).toBe(status);
  });
});

describe('with a given next', () => {
  it.each([
    ['aborted', (next) => next.abort()],
    ['taken over', (next) => next(never)],
  ])('is aborted as soon as that is %s from outside', async (_name, interfere) => {
    const next = onePromise();
    const store = manualStore(next);
    const statuses = statusesOf(store);
    store.run();
    await store.fulfil(0, 'rows');
    store.run();
    interfere(next);
    expect(statuses.at(-1)).toBe('aborted');
    await store.fulfil(1, 'late');
    expect(store.get()).toEqual({ status: 'aborted', value: 'rows' });
  });

  it('is aborted when a run loses before its task starts', () => {
    const next = onePromise();
    const store = manualStore(next);
    next(({ signal }) => {
      signal.addEventListener('abort', next.abort);
      return never();
    });
    store.run();
    expect(store.get().status).toBe('aborted');
  });

  it('shares the race with another store, and stops only its own runs', () => {
    const next = onePromise();
    const [first, second] = [taskStore(untilAbort, next), taskStore(untilAbort, next)];
    first.run();
    second.run();
    expect(first.get().status).toBe('aborted');
    first.abort();
    first.reset();
    expect([second.get().status, next.isPending]).toEqual(['pending', true]);
  });

  it('drives its pending flag', async () => {
    const onChangeIsPending = vi.fn();
    await taskStore(() => 'rows', onePromise({ onChangeIsPending })).run();
    expect(onChangeIsPending.mock.calls).toEqual([[true], [false]]);
  });
});

describe('with a throttled next', () => {
  it('shows a result that arrives while a newer run waits, and stays pending', async () => {
    const { get, run, fulfil } = manualStore(throttled(100));
    run('a');
    run('replaced');
    run('c');
    await fulfil(0, 'A');
    expect(get()).toStrictEqual({ status: 'pending', value: 'A' });
    await tick(100);
    await fulfil(1, 'C');
    expect(get()).toStrictEqual({ status: 'fulfilled', value: 'C' });
  });

  it('shows no failure while a newer run waits', async () => {
    const { get, run, fail } = manualStore(throttled(100));
    run();
    run();
    await fail(0, 'down');
    expect(get()).toStrictEqual({ status: 'pending', value: undefined });
    await tick(100);
  });

  it('stops both runs on abort, and takes a new one at once', async () => {
    const { get, run, abort, runs, fulfil } = manualStore(throttled(100));
    run('a');
    run('b');
    abort();
    expect([get().status, runs[0].signal.aborted]).toEqual(['aborted', true]);
    run('c');
    await tick(100);
    await fulfil(1, 'C');
    expect([get(), runs[1].args]).toEqual([{ status: 'fulfilled', value: 'C' }, ['c']]);
  });

  it('is aborted when its waiting run is dropped from outside', async () => {
    const next = throttled(100);
    const { get, run, fulfil } = manualStore(next);
    run();
    await fulfil(0, 'rows');
    run();
    next.abort();
    await flush();
    expect(get()).toStrictEqual({ status: 'aborted', value: 'rows' });
  });

  it.each(['fulfil', 'fail'])(
    'stays aborted when another store took the place of its waiting run (then %s)',
    async (settle) => {
      const next = throttled(100);
      const [first, second] = [manualStore(next), manualStore(next)];
      first.run('old');
      first.run('new');
      second.run();
      await flush();
      expect(first.get().status).toBe('aborted');
      await first[settle](0, 'old answer');
      await tick(100);
      await second.fulfil(0, 'rows');
      expect(first.get()).toStrictEqual({ status: 'aborted', value: undefined });
      expect(second.get()).toStrictEqual({ status: 'fulfilled', value: 'rows' });
    },
  );
});
