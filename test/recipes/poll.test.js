import { wrapTask } from 'one-promise-wins';
import { describe, expect, it, vi } from 'vitest';
import { tick } from '../support/clock.js';
import { deferred, flush, throwing } from '../support/promises.js';
import { takeStrays } from '../support/strays.js';
import { afterNextBody, withSite } from '../support/site.js';
import { getJson } from '../../examples/recipes/get-json.ts';
import { poll } from '../../examples/recipes/poll.ts';

const site = withSite();

describe('polling a server that is slower than the interval', () => {
  it('drops each request if every tick makes a call', async () => {
    const load = wrapTask(getJson);
    load('/job');
    const first = await site.take();
    const second = load('/job');
    expect(await first.dropped).toBe(true);
    await Promise.all([second, site.answer('/job', {})]);
  });

  it('waits for each answer, goes on after a failure, and stops on abort', async () => {
    const log = [];
    vi.useFakeTimers();
    const stop = poll('/job', 100, log.push.bind(log), (error) => log.push(error.status));
    const slow = await site.take();
    await tick(1000);
    vi.useRealTimers();
    slow.json('half');
    await site.answer('/job', {}, 503);
    await site.answer('/job', 'done');
    const last = await site.take();
    stop();
    expect([await last.dropped, log]).toEqual([true, ['half', 503, 'done']]);
  });

  it.each([
    ['throws', throwing('broken')],
    ['rejects', () => Promise.reject('broken')],
  ])('reports a show that %s, and goes on', async (_, fail) => {
    const [show, report] = [vi.fn().mockImplementationOnce(fail), vi.fn()];
    const stop = poll('/job', 1, show, report);
    await site.answer('/job', 'half');
    await site.answer('/job', 'done');
    await site.take();
    stop();
    expect([show.mock.calls, report.mock.calls]).toEqual([[['half'], ['done']], [['broken']]]);
  });

  it('leaves no timer when it is stopped during the wait', async () => {
    const shown = deferred();
    vi.useFakeTimers();
    vi.stubGlobal('fetch', async () => Response.json('half'));
    const stop = poll('/job', 100, shown.resolve);
    await shown.promise;
    await flush();
    expect(vi.getTimerCount()).toBe(1);
    stop();
    expect(vi.getTimerCount()).toBe(0);
  });
});

it('shows nothing after stop, even an answer that arrived a few microtasks before', async () => {
  const orders = new Set();
  for (let microtasks = 0; microtasks < 20; microtasks++) {
    const log = [];
    const stop = poll('/job', 60_000, () => log.push('show'), log.push.bind(log));
    site.answer('/job', 'done');
    await afterNextBody(microtasks, () => {
      stop();
      log.push('stop');
    });
    await flush();
    orders.add(log.join());
  }
  expect([...orders]).toEqual(['stop', 'show,stop']);
});

it('reports a request that hangs after 10 s, and goes on', async () => {
  vi.useFakeTimers();
  const [show, report] = [deferred(), vi.fn()];
  const stop = poll('/job', 100, show.resolve, report);
  const hanging = await site.take();
  await tick(9999);
  expect(report).not.toHaveBeenCalled();
  await tick(101);
  expect(report.mock.calls).toMatchObject([[{ name: 'TimeoutError' }]]);
  await site.answer('/job', 'done');
  expect([await hanging.dropped, await show.promise]).toEqual([true, 'done']);
  stop();
});

it('ends, with an unhandled rejection, if report throws', async () => {
  vi.useFakeTimers();
  const requests = vi.spyOn(globalThis, 'fetch').mock.calls;
  const report = vi.fn(throwing('broken'));
  poll('/job', 100, vi.fn(), report);
  await site.answer('/job', {}, 503);
  while (!report.mock.calls.length) await flush();
  await tick(1000);
  expect([await takeStrays(), requests.length]).toEqual([[{ unhandled: 'broken' }], 1]);
});
