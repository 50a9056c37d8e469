import { mock } from 'node:test';
import { wrapTask } from 'one-promise-wins';
import { cache, debounce, throttled } from 'one-promise-wins/tasks';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { flush } from '../support/promises.js';

const HOURS = 3_600_000;
const startClock = (now) => mock.timers.enable({ apis: ['setTimeout', 'Date'], now });

function advance(ms) {
  mock.timers.tick(ms);
  return flush();
}

// These timers move Date alone. With performance.now() held, that is also what a sleep looks like.
beforeEach(() => {
  vi.spyOn(performance, 'now').mockReturnValue(0);
  startClock(10 * HOURS);
});
afterEach(() => mock.timers.reset());

describe("under node:test's mock timers", () => {
  it.each([
    [29_999, 1],
    [30_000, 2],
    [8 * HOURS, 2],
  ])('a cache asked again after %d ms has made %d runs', async (ms, runs) => {
    const task = vi.fn();
    const load = wrapTask(cache(task));
    await load();
    await advance(ms);
    await load();
    expect(task).toHaveBeenCalledTimes(runs);
  });

  describe.each([
    ['throttled', (task) => wrapTask(task, throttled(1000))],
    ['a leading debounce', (task) => wrapTask(debounce(task, 1000, { leading: true }))],
  ])('%s', (_, build) => {
    async function expectWaitOfOneSecond(call, task) {
      call();
      await advance(999);
      expect(task).toHaveBeenCalledTimes(1);
      await advance(1);
      expect(task).toHaveBeenCalledTimes(2);
    }

    it('makes a second call wait, and starts one at once after a quiet second', async () => {
      const task = vi.fn();
      const call = build(task);
      call();
      await expectWaitOfOneSecond(call, task);
      await advance(1000);
      call();
      expect(task).toHaveBeenCalledTimes(3);
    });

    it('waits no longer when both clocks have gone back since the last test', async () => {
      const task = vi.fn();
      const call = build(task);
      await call();
      mock.timers.reset();
      startClock(0);
      performance.now.mockReturnValue(-HOURS);
      await expectWaitOfOneSecond(call, task);
    });
  });
});
