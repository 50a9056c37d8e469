import { onePromise, wrapTask } from 'one-promise-wins';
import { cache, debounce, retry, serial, timeout } from 'one-promise-wins/tasks';
import { describe, expect, it, vi } from 'vitest';
import { manualContext, tick, withFakeClock } from '../support/clock.js';
import { manualTask, watch } from '../support/promises.js';

withFakeClock();

describe('nesting', () => {
  it('a timeout inside retry limits each attempt, and each gets a fresh signal', async () => {
    const task = manualTask();
    const outcome = watch(wrapTask(retry(timeout(task, 100), { delay: 10 }))());
    await tick(209);
    expect(task.runs.map(({ signal }) => signal.aborted)).toEqual([true, false]);
    task.runs[1].resolve('rows');
    await tick();
    expect(outcome).toEqual({ value: 'rows' });
  });

  it('a timeout outside retry limits all attempts together', async () => {
    const task = vi.fn().mockRejectedValue('failed');
    const outcome = watch(wrapTask(timeout(retry(task, { delay: 60 }), 100))());
    await tick(100);
    expect([outcome.error.name, task.mock.calls.length]).toEqual(['TimeoutError', 2]);
  });

  it.each([
    ['outside the debounce answers a hit at once', (task) => cache(debounce(task, 100)), 0],
    ['inside the debounce makes a hit wait', (task) => debounce(cache(task), 100), 100],
  ])('a cache %s', async (_, nest, wait) => {
    const search = wrapTask(nest(() => performance.now()));
    search('a');
    await tick(100);
    const outcome = watch(search('a').then((madeAt) => [madeAt, performance.now() - 100]));
    await tick(100);
    expect(outcome).toEqual({ value: [100, wait] });
  });

  it.each([
    ['the debounce wait', 100, []],
    ['the request', 1000, ['AbortError']],
    ['the retry delay', 5400, ['TimeoutError']],
  ])('one abort stops a whole search box during %s', async (_, ms, reasons) => {
    const next = onePromise();
    const task = manualTask();
    const outcome = watch(wrapTask(cache(debounce(retry(timeout(task, 5000)), 300)), next)('a'));
    await tick(ms);
    next.abort();
    expect(vi.getTimerCount()).toBe(0);
    await tick(60_000);
    expect([outcome, task.runs.map(({ signal }) => signal.reason.name)]).toEqual([
      { value: null },
      reasons,
    ]);
  });
});

describe('an order that the manual warns of', () => {
  it.each([
    ['retry outside serial', (put) => retry(serial(put)), ['old', 'new', 'old']],
    ['but not the advised one', (put) => serial(retry(put)), ['old', 'old', 'new']],
  ])('lands an old write last: %s', async (_, nest, sent) => {
    const put = vi.fn().mockRejectedValueOnce('down').mockResolvedValue('saved');
    const write = nest(put);
    const outcomes = ['old', 'new'].map((text) => watch(wrapTask(write)(text)));
    await tick(500);
    expect(outcomes).toEqual(Array(2).fill({ value: 'saved' }));
    expect(put.mock.calls.map(([, text]) => text)).toEqual(sent);
  });

  it.each([retry, (task) => timeout(task, 100)])(
    'rejects a superseded call while its write goes on (%#)',
    async (outer) => {
      const [next, task] = [onePromise(), manualTask()];
      const outcome = watch(next(outer(serial(task))));
      next.abort();
      await tick();
      expect([outcome.error.name, task.runs[0].signal.aborted]).toEqual(['AbortError', false]);
    },
  );

  it.each([
    ['timeout outside cache', (task) => timeout(cache(task, { share: true }), 100), 1],
    ['but not the advised one', (task) => cache(timeout(task, 100), { share: true }), 5],
  ])('joins one hung request for good: %s', async (_, nest, runs) => {
    const task = manualTask();
    const load = nest(task);
    for (let call = 0; call < 10; call++) {
      watch(load(manualContext()));
      await tick(60);
    }
    await tick(100);
    expect(task.runs).toHaveLength(runs);
  });
});
