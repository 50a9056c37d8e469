import { wrapTask } from 'one-promise-wins';
import { timeout } from 'one-promise-wins/tasks';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { listenersOn, manualContext, tick, withFakeClock } from '../support/clock.js';
import { manualTask, never, watch } from '../support/promises.js';

withFakeClock();

describe('timeout', () => {
  it('aborts the run, but not the call, and rejects though the task ignores its signal', async () => {
    const context = manualContext();
    const task = manualTask();
    const outcome = watch(timeout(task, 100)(context));
    await tick(99);
    expect(outcome).toStrictEqual({});
    await tick(1);
    expect(String(outcome.error)).toBe('TimeoutError: Timed out after 100 ms');
    expect(task.runs[0].signal.reason).toBe(outcome.error);
    expect([context.signal.aborted, listenersOn(context.signal)]).toEqual([false, 0]);
    task.runs[0].reject(new Error('late'));
  });

  it('reports the timeout even if the task turns the abort into an error of its own', async () => {
    const task = ({ signal }) => new Promise((_, reject) => (signal.onabort = () => reject('own')));
    const outcome = watch(timeout(task, 100)(manualContext()));
    await tick(100);
    expect(outcome.error.name).toBe('TimeoutError');
  });

  it('is a failure of the current call, while the superseded call gives null', async () => {
    const search = wrapTask(timeout(never, 100));
    const [older, newer] = [watch(search()), watch(search())];
    await tick(100);
    expect([older, newer.error.name]).toEqual([{ value: null }, 'TimeoutError']);
  });

  it('sets no timer for Infinity, and still follows an abort', async () => {
    const context = manualContext();
    const result = timeout(never, Infinity)(context);
    expect(vi.getTimerCount()).toBe(0);
    context.abort('gone');
    await expect(result).rejects.toBe('gone');
  });
});

describe('timeout in a page that was frozen', () => {
  /** Makes the timers that are set by now fire this many milliseconds late. */
  function freeze(ms) {
    const now = performance.now.getMockImplementation?.() ?? performance.now.bind(performance);
    vi.spyOn(performance, 'now').mockImplementation(() => now() + ms);
  }

  it('gives the answer that came meanwhile', async () => {
    const task = manualTask();
    const save = wrapTask(timeout(task, 10_000))();
    freeze(2000);
    await tick(10_000);
    task.runs[0].resolve('stored');
    expect([await save, task.runs[0].signal.aborted]).toEqual(['stored', false]);
  });

  it.each([
    [5000, 250, 5000],
    [5000, 251, 6000],
    [300, 60_000, 600],
  ])('ends a hung task with a limit of %d ms, %d ms late, at %d ms', async (limit, late, end) => {
    const outcome = watch(timeout(never, limit)(manualContext()));
    freeze(late);
    await tick(end - 1);
    expect(outcome).toEqual({});
    await tick(1);
    expect(String(outcome.error)).toBe(`TimeoutError: Timed out after ${limit} ms`);
  });

  it('gives more time only once', async () => {
    const outcome = watch(timeout(never, 5000)(manualContext()));
    freeze(2000);
    await tick(5000);
    freeze(2000);
    await tick(1000);
    expect(outcome.error.name).toBe('TimeoutError');
  });

  it('still follows an abort at once, and leaves no timer', async () => {
    const context = manualContext();
    const result = timeout(never, 5000)(context);
    freeze(2000);
    await tick(5000);
    context.abort('gone');
    expect(vi.getTimerCount()).toBe(0);
    await expect(result).rejects.toBe('gone');
  });

  it('does not take one long step of a fake clock for a freeze', async () => {
    const task = manualTask();
    const result = timeout(task, 100)(manualContext());
    vi.advanceTimersByTime(500);
    expect(task.runs[0].signal.aborted).toBe(true);
    await expect(result).rejects.toHaveProperty('name', 'TimeoutError');
  });
});

describe('timeout without AbortSignal.any', () => {
  beforeEach(() => void vi.spyOn(AbortSignal, 'any', 'get').mockReturnValue(undefined));

  it('passes on an abort with its reason, also one that came before the call', async () => {
    const context = manualContext();
    const task = manualTask();
    const result = timeout(task, 100)(context);
    context.abort('gone');
    await expect(result).rejects.toBe('gone');
    await expect(timeout(task, 100)(context)).rejects.toBe('gone');
    expect(task.runs.map(({ signal }) => signal.reason)).toEqual(['gone']);
    expect(listenersOn(context.signal)).toBe(0);
  });

  it('leaves no listener for a run that timed out', async () => {
    const context = manualContext();
    const outcome = watch(timeout(never, 100)(context));
    await tick(100);
    expect([outcome.error.name, listenersOn(context.signal)]).toEqual(['TimeoutError', 0]);
  });
});
