// @vitest-environment jsdom
import { describe, expect, it, vi } from 'vitest';
import { tick, withFakeClock } from '../support/clock.js';
import { never, watch } from '../support/promises.js';
import { saver } from './snippets/autosave-page.js';

withFakeClock();

describe("the page's saver", () => {
  it.each([
    ['saveNow', saver.saveNow],
    ['a hidden page', () => document.dispatchEvent(new Event('visibilitychange'))],
  ])('makes %s wait 41 s for a write that hangs', async (_, hurry) => {
    const fetched = vi.spyOn(globalThis, 'fetch').mockImplementation(never);
    saver.edit('v1');
    await tick(1000);
    saver.edit('v2');
    hurry();
    await tick(41_499);
    fetched.mockResolvedValue(Response.json({ saved: true }));
    expect(fetched).toHaveBeenCalledTimes(4);
    await tick(1);
    expect(fetched.mock.lastCall[1].body).toBe('{"text":"v2"}');
    expect(await saver.saveNow()).toBe(true);
  });

  it('takes over a minute to give false on a hung server', async () => {
    vi.spyOn(globalThis, 'fetch').mockImplementation(never);
    saver.edit('v1');
    await tick(1000);
    saver.edit('v2');
    const outcome = watch(saver.saveNow());
    await tick(82_999);
    expect(outcome).toEqual({});
    await tick(1);
    expect(outcome).toEqual({ value: false });
    saver.discard();
  });

  it('goes on with its retries after a discard', async () => {
    const fetched = vi.spyOn(globalThis, 'fetch').mockRejectedValue(new TypeError('Offline'));
    const { edit, discard } = saver;
    edit('v1');
    await tick(1000);
    discard();
    await tick(60_000);
    expect(fetched).toHaveBeenCalledTimes(4);
  });
});
