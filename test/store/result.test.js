import { OnePromiseAbortError, onePromise } from 'one-promise-wins';
import { describe, expect, it } from 'vitest';
import { flush, watch } from '../support/promises.js';
import { manualStore } from '../support/store.js';
import { takeStrays } from '../support/strays.js';

describe('result', () => {
  it('waits for the first run, and follows it to whichever ends up newest', async () => {
    const { result, run, abort, reset, fulfil, fail } = manualStore();
    const outcome = watch(result());
    abort();
    reset();
    run();
    run();
    run();
    await fulfil(0, 'old');
    await fail(1, 'old');
    expect(outcome).toEqual({});
    await fulfil(2, 'new');
    expect(outcome).toEqual({ value: 'new' });
  });

  it('gives the outcome that the store holds, but not once a new run is under way', async () => {
    const { result, run, fulfil, fail } = manualStore();
    run();
    await fulfil(0, 'rows');
    const settled = result();
    run();
    const following = watch(result());
    await fail(1, 0);
    expect([await settled, following]).toEqual(['rows', { error: 0 }]);
    await expect(result()).rejects.toBe(0);
  });

  it.each(['abort', 'reset', 'outside'])('rejects as aborted on %s', async (action) => {
    const next = onePromise();
    const store = { ...manualStore(next), outside: next.abort };
    const fromIdle = store.result();
    store.run();
    const fromPending = store.result();
    store[action]();
    await expect(fromIdle).rejects.toBeInstanceOf(OnePromiseAbortError);
    await expect(fromPending).rejects.toBeInstanceOf(OnePromiseAbortError);
  });

  it('rejects when asked after an abort, and waits when asked after a reset', async () => {
    const { result, run, abort, reset, fulfil } = manualStore();
    run();
    abort();
    await expect(result()).rejects.toBeInstanceOf(OnePromiseAbortError);
    reset();
    const outcome = result();
    run();
    await fulfil(1, 'rows');
    expect(await outcome).toBe('rows');
  });

  it('gives an outcome even if a listener starts the next run on hearing of it', async () => {
    const { result, run, subscribe, fulfil } = manualStore();
    subscribe(({ status }) => status === 'fulfilled' && run());
    run();
    const outcome = watch(result());
    await fulfil(0, 'rows');
    expect(outcome).toEqual({ value: 'rows' });
  });

  it('gives one promise to all who ask during overlapping runs, so that nothing piles up', async () => {
    const { result, run, fulfil } = manualStore();
    const outcomes = new Set();
    for (let call = 0; call < 3; call++) {
      run();
      outcomes.add(result());
    }
    await fulfil(2, 'new');
    expect(await Promise.all(outcomes)).toEqual(['new']);
  });

  it('may be ignored, like the promise of a run', async () => {
    const { result, run, fail } = manualStore();
    run();
    result();
    await fail(0, 'down');
    await flush();
    expect(await takeStrays()).toEqual([]);
  });
});
