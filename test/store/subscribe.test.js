import { describe, expect, it, vi } from 'vitest';
import { throwing } from '../support/promises.js';
import { manualStore, statusesOf } from '../support/store.js';
import { takeStrays } from '../support/strays.js';

const onStatus = (wanted, action) => (state) => state.status === wanted && action();

describe('subscribe', () => {
  it('calls the listener at once and on each change, until it unsubscribes', async () => {
    const { subscribe, get, run, fulfil } = manualStore();
    const listener = vi.fn();
    const unsubscribe = subscribe(listener);
    run();
    expect(listener.mock.calls).toEqual([[{ status: 'idle' }], [{ status: 'pending' }]]);
    expect(listener.mock.lastCall[0]).toBe(get());
    unsubscribe();
    unsubscribe();
    await fulfil(0);
    expect(listener).toHaveBeenCalledTimes(2);
  });

  it('keeps two subscriptions of one function apart', () => {
    const { subscribe, run } = manualStore();
    const listener = vi.fn();
    subscribe(listener);
    subscribe(listener)();
    run();
    expect(listener).toHaveBeenCalledTimes(3);
  });
});

describe('a listener', () => {
  it('may run, and every listener gets every state in order', async () => {
    const store = manualStore();
    const logs = [undefined, onStatus('rejected', store.run), undefined].map((alsoDo) =>
      statusesOf(store, alsoDo),
    );
    store.run();
    await store.fail(0);
    await store.fulfil(1);
    expect(logs).toEqual(Array(3).fill(['idle', 'pending', 'rejected', 'pending', 'fulfilled']));
  });

  it('may run in its first call, and is not called inside itself', () => {
    const store = manualStore();
    expect(statusesOf(store, onStatus('idle', store.run))).toEqual(['idle', 'pending']);
  });

  it('makes the newer run when it runs on hearing of another', async () => {
    const store = manualStore();
    const runOnce = vi.fn().mockImplementationOnce(() => store.run('inner'));
    store.subscribe(onStatus('pending', runOnce));
    store.run('outer');
    expect(store.runs.map(({ args, signal }) => [...args, signal.aborted])).toEqual([
      ['outer', true],
      ['inner', false],
    ]);
  });

  it('may abort the run that it hears of', () => {
    const store = manualStore();
    const statuses = statusesOf(store, onStatus('pending', store.abort));
    store.run();
    expect(statuses).toEqual(['idle', 'pending', 'aborted']);
    expect(store.runs[0].signal.aborted).toBe(true);
  });

  it.each([
    ['abort', 'aborted'],
    ['reset', 'idle'],
  ])('may start a run that outlives the %s that it hears of', async (action, status) => {
    const store = manualStore();
    store.run();
    store.subscribe(onStatus(status, store.run));
    store[action]();
    await store.fulfil(1, 'rows');
    expect(store.get()).toEqual({ status: 'fulfilled', value: 'rows' });
  });

  it('may subscribe another, which gets the state once', () => {
    const store = manualStore();
    let statuses;
    store.subscribe(onStatus('pending', () => (statuses = statusesOf(store))));
    store.run();
    expect(statuses).toEqual(['pending']);
  });

  it('may unsubscribe itself and others, who then hear nothing more', () => {
    const store = manualStore();
    const leaving = vi.fn(
      onStatus('pending', () => {
        store.abort();
        unsubscribers.forEach((unsubscribe) => unsubscribe());
      }),
    );
    const earlier = vi.fn(onStatus('pending', () => unsubscribers[1]()));
    const later = vi.fn();
    store.subscribe(earlier);
    const unsubscribers = [store.subscribe(leaving), store.subscribe(later)];
    store.run();
    expect([leaving.mock.calls.length, later.mock.calls.length]).toEqual([2, 1]);
  });

  it('may throw, which is an uncaught error and disturbs nothing else', async () => {
    const store = manualStore();
    store.subscribe(throwing('broken'));
    const statuses = statusesOf(store);
    const call = store.run();
    await store.fulfil(0, 'rows');
    expect([await call, statuses]).toEqual(['rows', ['idle', 'pending', 'fulfilled']]);
    expect(await takeStrays()).toEqual(Array(3).fill({ uncaught: 'broken' }));
  });
});
