import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { tick } from '../support/clock.js';
import { withSite } from './site.js';
import { polledValue } from './snippets/polled-value.js';

const site = withSite();

describe('a write during polling', () => {
  async function startPolling() {
    const log = [];
    const report = (error) => log.push(error.status);
    const { write, stop } = polledValue('/value', 1, (value) => log.push(value), report);
    onTestFinished(stop);
    await site.answer('/value', 'old');
    return { log, write, stop, poll: await site.take() };
  }

  it('stops the polling until the last write has landed', async () => {
    const { log, write, poll } = await startPolling();
    vi.useFakeTimers();
    ['v1', 'v2', 'v3'].forEach((value) => write(value));
    expect(await poll.dropped).toBe(true);
    for (const body of ['"v1"', '"v3"']) {
      const request = await site.take();
      await tick(5000);
      expect(request).toMatchObject({ method: 'PUT', body });
      request.json({});
    }
    vi.useRealTimers();
    await site.answer('/value', 'v3');
    await site.take();
    expect(log).toEqual(['old', 'v1', 'v2', 'v3', 'v3']);
  });

  it('sends a write after that of a view that the user has left', async () => {
    const left = await startPolling();
    left.write('v1');
    const slow = await site.take();
    left.stop();
    const { log, write } = await startPolling();
    const fetched = vi.spyOn(globalThis, 'fetch');
    write('v2');
    expect(fetched).not.toHaveBeenCalled();
    slow.json({});
    expect((await site.answer('/value', {})).body).toBe('"v2"');
    await site.take();
    expect([left.log, log]).toEqual([
      ['old', 'v1'],
      ['old', 'v2'],
    ]);
  });

  it("reports a failed write, and goes back to the server's value", async () => {
    const { log, write } = await startPolling();
    write('new');
    await site.answer('/value', {}, 500);
    await site.answer('/value', 'old');
    await site.take();
    expect(log).toEqual(['old', 'new', 500, 'old']);
  });
});
