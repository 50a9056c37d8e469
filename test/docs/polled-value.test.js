import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { tick } from '../support/clock.js';
import { withSite } from './site.js';
import { polledValue } from './snippets/polled-value.js';

const site = withSite();

describe('a write during polling', () => {
  async function startPolling(url = '/value') {
    const log = [];
    const report = (error) => log.push(error.status ?? error.name);
    const { write, stop } = polledValue(url, 1, (value) => log.push(value), report);
    onTestFinished(stop);
    await site.answer(url, 'old');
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

  it('does not wait for a write to another URL that hangs', async () => {
    const [first, second] = [await startPolling(), await startPolling('/other')];
    first.write('hangs');
    const hanging = await site.take('/value');
    const fetched = vi.spyOn(globalThis, 'fetch');
    second.write('new');
    expect(fetched).toHaveBeenCalledOnce();
    expect((await site.answer('/other', {})).body).toBe('"new"');
    // The queues outlive this test, so end both writes.
    hanging.json({});
    await Promise.all([site.take('/value'), site.take('/other')]);
  });

  it("reports a failed write, and goes back to the server's value", async () => {
    const { log, write } = await startPolling();
    write('new');
    await site.answer('/value', {}, 500);
    await site.answer('/value', 'old');
    await site.take();
    expect(log).toEqual(['old', 'new', 500, 'old']);
  });

  it("keeps a failed write's value on the page while the polls fail too", async () => {
    const { log, write } = await startPolling();
    write('new');
    for (const status of [500, 502, 503]) await site.answer('/value', {}, status);
    await site.take();
    expect(log).toEqual(['old', 'new', 500, 502, 503]);
  });

  it('gives a write 10 s before it reports it', async () => {
    const { log, write } = await startPolling();
    vi.useFakeTimers();
    write('new');
    await site.take();
    await tick(9999);
    expect(log).toEqual(['old', 'new']);
    await tick(1);
    expect(log).toEqual(['old', 'new', 'TimeoutError']);
  });

  it('reports a write and a poll that hang, and goes on', async () => {
    const { log, write } = await startPolling();
    vi.useFakeTimers();
    write('new');
    for (const method of ['PUT', 'GET']) {
      expect((await site.take()).method).toBe(method);
      await tick(10_001);
    }
    expect(log).toEqual(['old', 'new', 'TimeoutError', 'TimeoutError']);
    vi.useRealTimers();
    await site.answer('/value', 'old');
    await site.take();
    expect(log.at(-1)).toBe('old');
  });

  it('does not report a write that fails after stop', async () => {
    const { log, write, stop } = await startPolling();
    write('new');
    const failing = await site.take();
    stop();
    failing.json({}, 500);
    // Another view's write waits in the same queue, so it starts when the failure has arrived.
    (await startPolling()).write('later');
    expect((await site.answer('/value', {})).body).toBe('"later"');
    await site.take();
    expect(log).toEqual(['old', 'new']);
  });

  it('shows the old value again, if the server answers a write before it applies it', async () => {
    const { log, write } = await startPolling();
    write('new');
    await site.answer('/value', {}, 202);
    for (const value of ['old', 'new']) await site.answer('/value', value);
    await site.take();
    expect(log).toEqual(['old', 'new', 'old', 'new']);
  });

  it('starts the polling again if it comes after stop', async () => {
    const { write, stop } = await startPolling();
    stop();
    write('new');
    await site.answer('/value', {});
    expect((await site.take()).method).toBe('GET');
  });
});
