import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { tick } from '../support/clock.js';
import { isCollected } from '../support/memory.js';
import { flush } from '../support/promises.js';
import { withSite } from '../support/site.js';
import { writesEnded } from '../../examples/recipes/open-writes.ts';
import { dropWaitingValues, polledValue } from '../../examples/recipes/polled-value.ts';
import { deleteRecord } from '../../examples/recipes/records.ts';

const site = withSite();

describe('a write during polling', () => {
  function openView(url = '/value') {
    const log = [];
    const report = (error) => log.push(error.status ?? error.name);
    const { write, stop } = polledValue(url, 1, (value) => log.push(value), report);
    onTestFinished(stop);
    return { log, write, stop };
  }

  async function startPolling(url = '/value') {
    const view = openView(url);
    await site.answer(url, 'old');
    return { ...view, poll: await site.take() };
  }

  /** Gives a function that lists the method of each request from now on. */
  function watchRequests() {
    const { calls } = vi.spyOn(globalThis, 'fetch').mock;
    return () => flush().then(() => calls.map(([, { method = 'GET' }]) => method));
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
    const { log, write } = openView();
    const requests = watchRequests();
    write('v2');
    expect(await requests()).toEqual([]);
    slow.json({});
    expect((await site.answer('/value', {})).body).toBe('"v2"');
    await site.take();
    expect([left.log, log]).toEqual([['old', 'v1'], ['v2']]);
  });

  it('sends the last write after stop, and then does not poll', async () => {
    const { log, write, stop } = await startPolling();
    const requests = watchRequests();
    [1, 2, 3].forEach((value) => write(value));
    stop();
    const writes = [await site.answer('/value', {}), await site.answer('/value', {})];
    await writesEnded();
    expect(writes.map(({ body }) => body)).toEqual(['1', '3']);
    expect([await requests(), log]).toEqual([
      ['PUT', 'PUT'],
      ['old', 1, 2, 3],
    ]);
  });

  /** Closes a view whose first write is under way, and whose last write waits. */
  async function closeDuringWrites() {
    const { write, stop } = await startPolling();
    ['v1', 'v2'].forEach((value) => write(value));
    stop();
    return site.take();
  }

  it.each([
    ['landed', (last) => last.json({}), 'v2'],
    ['failed', (last) => last.json({}, 500), 'v1'],
    ['timed out', () => tick(10_000), 'v1'],
  ])('shows nothing in a reopened view until the last write has %s', async (_, end, stored) => {
    const first = await closeDuringWrites();
    vi.useFakeTimers();
    const requests = watchRequests();
    const { log } = openView();
    first.json({});
    const last = await site.take();
    expect([await requests(), log]).toEqual([['PUT'], []]);
    await end(last);
    await site.answer('/value', stored);
    await expect.poll(() => log).toEqual([stored]);
  });

  it('sends no request for a reopened view that closes while it waits', async () => {
    const first = await closeDuringWrites();
    const requests = watchRequests();
    const { log, stop } = openView();
    stop();
    first.json({});
    await Promise.all([site.answer('/value', {}), writesEnded()]);
    expect([await requests(), log]).toEqual([['PUT'], []]);
  });

  it('shows no old value after a newer one, with two views of a URL open', async () => {
    const [first, second] = [await startPolling(), await startPolling()];
    const requests = watchRequests();
    first.write('v1');
    first.write('v2');
    second.write('v3');
    expect(await requests()).toEqual(['PUT']);

    // This server answers a poll with what it has stored so far.
    let stored = 'old';
    while (second.log.length < 3 || first.log.at(-1) !== 'v3') {
      const { method, body, json } = await site.take();
      if (method === 'PUT') stored = JSON.parse(body);
      json(stored);
    }
    const changesIn = (log) => log.filter((value, index) => value !== log[index - 1]);
    expect(changesIn(first.log)).toEqual(['old', 'v1', 'v2', 'v3']);
    expect(changesIn(second.log)).toEqual(['old', 'v3']);
  });

  it('sends and reports no waiting write after dropWaitingValues, also of a closed view', async () => {
    const { log, write, stop } = await startPolling();
    const requests = watchRequests();
    ['v1', 'v2'].forEach((value) => write(value));
    stop();
    dropWaitingValues();
    await Promise.all([site.answer('/value', {}), writesEnded()]);
    expect([await requests(), log]).toEqual([['PUT'], ['old', 'v1', 'v2']]);
  });

  it('does not report the failure of an outdated write', async () => {
    const { log, write } = await startPolling();
    ['v1', 'v2'].forEach((value) => write(value));
    for (const status of [500, 200]) await site.answer('/value', {}, status);
    await site.take();
    expect(log).toEqual(['old', 'v1', 'v2']);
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

  it('reports a write that fails after stop, with the reason', async () => {
    const report = vi.fn();
    const { write, stop } = polledValue('/value', 1, () => {}, report);
    write('new');
    stop();
    await site.answer('/value', 'locked', 409);
    await expect.poll(() => report.mock.calls).toMatchObject([[{ status: 409, body: '"locked"' }]]);
  });

  it('shows the old value again, if the server answers a write before it applies it', async () => {
    const { log, write } = await startPolling();
    write('new');
    await site.answer('/value', {}, 202);
    for (const value of ['old', 'new']) await site.answer('/value', value);
    await site.take();
    expect(log).toEqual(['old', 'new', 'old', 'new']);
  });

  it('keeps nothing of a write that has ended', async () => {
    async function writeAndClose(answer) {
      const text = async () => answer;
      vi.stubGlobal('fetch', async () => ({ ok: true, text }));
      const ignore = () => {};
      const { write, stop } = polledValue('/value', 1, ignore, ignore);
      write('new');
      stop();
      await writesEnded();
      vi.stubGlobal('fetch', undefined);
    }
    expect(await isCollected(writeAndClose)).toBe(true);
  });

  it('does not bring a record back, if its delete awaits writesEnded', async () => {
    const first = await closeDuringWrites();
    const deleting = writesEnded().then(() => deleteRecord('/value'));
    first.json({});
    const later = [await site.answer('/value', {}), await site.answer('/value', {})];
    await deleting;
    expect(later.map(({ method }) => method)).toEqual(['PUT', 'DELETE']);
  });

  it('starts the polling again if it comes after stop', async () => {
    const { write, stop } = await startPolling();
    stop();
    write('new');
    await site.answer('/value', {});
    expect((await site.take()).method).toBe('GET');
  });
});
