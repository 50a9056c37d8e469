import { runInNewContext } from 'node:vm';
import { OnePromiseAbortError, wrapTask } from 'one-promise-wins';
import { sleep, throttled } from 'one-promise-wins/tasks';
import { describe, expect, it, vi } from 'vitest';
import { tick, withFakeClock } from '../support/clock.js';
import { deferred, manualTask, never, pair, throwing, watch } from '../support/promises.js';
import { takeStrays } from '../support/strays.js';

withFakeClock();

const asAborted = { value: [expect.any(OnePromiseAbortError), false] };

function setUp() {
  const log = [];
  const next = throttled(100, { onChangeIsPending: (isPending) => log.push(isPending) });
  const task = manualTask();
  const call = (name) => watch(next((context) => task(context, name), pair, pair));
  return { next, log, task, call, started: () => task.runs.map(({ args }) => args[0]) };
}

describe('throttled', () => {
  it('starts the first call at once, and the last when the window opens', async () => {
    const { call, started } = setUp();
    call('a');
    expect(started()).toEqual(['a']);
    await tick(30);
    const replaced = call('b');
    call('c');
    vi.setSystemTime(0);
    await tick(69);
    expect([started(), replaced]).toEqual([['a'], asAborted]);
    await tick(1);
    expect(started()).toEqual(['a', 'c']);
    await tick(100);
    call('d');
    expect(started()).toEqual(['a', 'c', 'd']);
  });

  it('supersedes the running call only when the next one starts, just before it runs', async () => {
    const { call, task, next } = setUp();
    const older = call('a');
    const { signal, resolve } = task.runs[0];
    const newer = next(() => signal.aborted);
    await tick(99);
    expect(signal.aborted).toBe(false);
    await tick(1);
    resolve('rows');
    expect(await newer).toBe(true);
    await tick();
    expect(older).toEqual({ value: ['rows', false] });
  });

  it('keeps answers arriving under a steady stream, and runs the last call', async () => {
    const shown = [];
    const load = wrapTask(({ signal }, id) => sleep(60, signal).then(() => id), throttled(100));
    for (let id = 0; id < 13; id++) {
      load(id).then((value) => value !== null && shown.push(value));
      await tick(30);
    }
    await tick(100);
    expect(shown).toEqual([0, 3, 6, 9, 12]);
  });

  it('counts waiting as pending, and ends the flag between callback and awaiting code', async () => {
    const { next, call, task, log } = setUp();
    const older = call('a');
    next('b', () => log.push('callback')).then(() => log.push('resumed'));
    task.runs[0].resolve('rows');
    await tick(99);
    expect([older, next.isPending, log]).toEqual([{ value: ['rows', true] }, true, [true]]);
    await tick(1);
    expect([next.isPending, log]).toEqual([false, [true, 'callback', false, 'resumed']]);
  });

  it('turns the flag on and off for each call that overlaps no other', async () => {
    const { next, log } = setUp();
    for (const value of ['a', 'b', 'c']) await Promise.all([next(value), tick(100)]);
    expect(log).toEqual([true, false, true, false, true, false]);
  });

  it('stops both calls on abort, and keeps its window', async () => {
    const { next, call, task, log, started } = setUp();
    call('a');
    expect(next.isPending).toBe(true);
    const waiting = call('b');
    next.abort.call(undefined, new Event('click'));
    expect([next.isPending, task.runs[0].signal.aborted, vi.getTimerCount()]).toEqual([
      false,
      true,
      0,
    ]);
    call('c');
    await tick(99);
    expect([waiting, started(), log]).toEqual([asAborted, ['a'], [true, false, true]]);
    await tick(1);
    expect(started()).toEqual(['a', 'c']);
  });

  it('makes one error for the calls that are replaced in one wait', async () => {
    const { call } = setUp();
    const [, first, second] = [...'abcd'].map(call);
    await tick(100);
    const [later] = [...'ef'].map(call);
    await tick(100);
    expect([first, second, later]).toEqual([asAborted, asAborted, asAborted]);
    expect([first, second].map(({ value }) => value[0] === later.value[0])).toEqual([false, false]);
    expect(first.value[0]).toBe(second.value[0]);
  });

  it('takes an abort when idle, and when no call waits', () => {
    const { next, call, task } = setUp();
    next.abort();
    expect(next.isPending).toBe(false);
    call('a');
    next.abort();
    expect([task.runs[0].signal.aborted, next.isPending]).toEqual([true, false]);
  });

  it('lets a promise of another realm reject in silence while it waits', async () => {
    const { next, call } = setUp();
    call('a');
    const waiting = watch(next(runInNewContext('Promise.reject("down")'), pair, pair));
    expect(await takeStrays()).toEqual([]);
    await tick(100);
    expect(waiting).toEqual({ value: ['down', true] });
  });

  it('lets a promise reject in silence while it waits, or after it was replaced', async () => {
    const { next } = setUp();
    const [replaced, waiting] = [deferred(), deferred()];
    next(never);
    next(replaced.promise);
    const outcome = watch(next(waiting.promise, pair, pair));
    replaced.reject('replaced');
    waiting.reject('waiting');
    expect(await takeStrays()).toEqual([]);
    await tick(100);
    expect(outcome).toEqual({ value: ['waiting', true] });
  });

  it('follows a waiting thenable only once', async () => {
    const { next } = setUp();
    const then = vi.fn((resolve) => resolve('rows'));
    next(never);
    const outcome = watch(next({ then }));
    await tick(100);
    expect([outcome, then.mock.calls.length]).toEqual([{ value: 'rows' }, 1]);
  });

  it('is loud about a function that throws when its turn comes', async () => {
    const next = throttled(100);
    next(never);
    next(throwing('failed'));
    await tick(100);
    expect([await takeStrays(), next.isPending]).toEqual([[{ unhandled: 'failed' }], false]);
  });

  it('makes a call from an abort listener wait its turn, and win', async () => {
    const { call, task, started } = setUp();
    call('a');
    task.runs[0].signal.onabort = () => void call('c');
    call('b');
    await tick(100);
    expect(started()).toEqual(['a', 'b']);
    await tick(100);
    expect(task.runs.map(({ signal }) => signal.aborted)).toEqual([true, true, false]);
  });

  it('does not start early for an early timer, nor twice for a late one', async () => {
    const { call, started } = setUp();
    call('a');
    call('b');
    const now = vi.spyOn(performance, 'now').mockReturnValue(99.5);
    vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 99);
    await tick(100);
    expect(started()).toEqual(['a']);
    now.mockReturnValue(150);
    call('c');
    expect([started(), vi.getTimerCount()]).toEqual([['a', 'c'], 0]);
  });

  it('makes no controller for calls that never read their signal', async () => {
    vi.stubGlobal('AbortController', undefined);
    const next = throttled(100);
    const outcomes = ['a', 'b', 'c'].map((name) => watch(next(() => name, pair, pair)));
    await tick(100);
    expect(outcomes).toEqual([{ value: ['a', true] }, asAborted, { value: ['c', true] }]);
  });
});
