import { sleep } from 'one-promise-wins/tasks';
import { describe, expect, it } from 'vitest';
import { listenersOn, manualContext, tick, withFakeClock } from '../support/clock.js';
import { watch } from '../support/promises.js';

withFakeClock();

describe('sleep', () => {
  it('resolves after its time, with or without a signal', async () => {
    const { signal } = manualContext();
    const outcomes = [watch(sleep(100)), watch(sleep(100, signal))];
    await tick(99);
    expect(outcomes).toStrictEqual([{}, {}]);
    await tick(1);
    expect(outcomes).toStrictEqual([{ value: undefined }, { value: undefined }]);
    expect(listenersOn(signal)).toBe(0);
  });

  it('rejects with the reason as soon as the signal aborts, or if it already has', async () => {
    const { signal, abort } = manualContext();
    const sleeping = sleep(100, signal);
    abort('gone');
    await expect(sleeping).rejects.toBe('gone');
    await expect(sleep(100, signal)).rejects.toBe('gone');
    expect(listenersOn(signal)).toBe(0);
  });
});
