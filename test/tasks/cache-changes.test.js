// Arguments that a task has turned into something without an id, and that may then change.
import { wrapTask } from 'one-promise-wins';
import { cache } from 'one-promise-wins/tasks';
import { describe, expect, it, vi } from 'vitest';
import { flush } from '../support/promises.js';

/** A cached task that changes its argument at once, and reads the page only after a wait. */
function setUp(prepare, options) {
  const task = vi.fn(async ({ signal }, config) => {
    prepare(config, signal);
    await flush();
    return config.page;
  });
  const cached = cache(task, options);
  return { task, load: (config) => wrapTask(cached)(config) };
}

const addSignal = (config, signal) => (config.signal = signal);
const addCycle = (config) => (config.self = config);

describe.each([false, true])('with share %s', (share) => {
  describe.each([
    ['its signal', addSignal],
    ['a callback', (config) => (config.onDone = () => {})],
    ['a cycle', addCycle],
  ])('a task that adds %s to its argument', (_, prepare) => {
    it('stores nothing if the caller then changes the argument', async () => {
      const { load } = setUp(prepare, { share });
      const config = { page: 1 };
      const first = load(config);
      config.page = 2;
      expect([await first, await load({ page: 1 })]).toEqual([2, 1]);
    });

    it('is cached if the caller changes nothing', async () => {
      const { load, task } = setUp(prepare, { share });
      expect([await load({ page: 1 }), await load({ page: 1 })]).toEqual([1, 1]);
      expect(task).toHaveBeenCalledOnce();
    });
  });

  it('nothing is stored if the caller replaces the part that is not plain data', async () => {
    const { load, task } = setUp(addSignal, { share });
    const config = { page: 1 };
    const first = load(config);
    config.signal = new AbortController().signal;
    await first;
    await load({ page: 1 });
    expect(task).toHaveBeenCalledTimes(2);
  });

  it.each([
    ['the key function', addCycle, JSON.stringify],
    ['a getter', (config) => config.__defineGetter__('user', () => config.session.user)],
  ])('nothing is stored if %s throws both before and after', async (_, prepare, key) => {
    const { load } = setUp(prepare, { share, key });
    const config = { page: 1 };
    const first = load(config);
    config.page = 2;
    expect([await first, await load({ page: 1 })]).toEqual([2, 1]);
  });

  it('a change outside the key does not count', async () => {
    const { load, task } = setUp(addSignal, { share, key: ({ page }) => page });
    const config = { page: 1 };
    const first = load(config);
    config.label = 'changed';
    expect([await first, await load({ page: 1 })]).toEqual([1, 1]);
    expect(task).toHaveBeenCalledOnce();
  });
});

describe('a caller that joins a task which adds its signal', () => {
  it.each([
    ['shares the run if nothing changes', 1, 1],
    ["gets its own page if the first caller's changes", 2, 2],
  ])('%s', async (_, firstPage, runs) => {
    const { load, task } = setUp(addSignal, { share: true });
    const config = { page: 1 };
    const pages = Promise.all([load(config), load({ page: 1 })]);
    config.page = firstPage;
    expect([await pages, task.mock.calls.length]).toEqual([[firstPage, 1], runs]);
  });

  it('takes a stored result if both callers have changed to its page', async () => {
    const { load, task } = setUp(addSignal, { share: true });
    await load({ page: 2 });
    const configs = [{ page: 1 }, { page: 1 }];
    const pages = Promise.all(configs.map(load));
    configs.forEach((config) => (config.page = 2));
    expect([await pages, task.mock.calls.length]).toEqual([[2, 2], 2]);
  });
});
