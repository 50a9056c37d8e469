// The signals of abort-controller 3, which React Native long shipped, have no reason.
import { AbortController as Polyfill, AbortSignal as PolyfillSignal } from 'abort-controller';
import { onePromise } from 'one-promise-wins';
import { abortable, cache, debounce, retry, serial, sleep, timeout } from 'one-promise-wins/tasks';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { tick, withFakeClock } from '../support/clock.js';
import { manualTask, never, throwing, watch } from '../support/promises.js';

withFakeClock();

function behindAnotherRun() {
  const put = serial(never);
  put(new AbortController());
  return put;
}

describe.each([
  ['both globals', { AbortController: Polyfill, AbortSignal: PolyfillSignal }],
  ['AbortController alone', { AbortController: Polyfill }],
])('with the polyfill as %s', (_, globals) => {
  beforeEach(() => Object.entries(globals).forEach((global) => vi.stubGlobal(...global)));

  it('timeout rejects with a TimeoutError, and aborts its run', async () => {
    const task = manualTask();
    const outcome = watch(onePromise()(timeout(task, 20)));
    await tick(20);
    expect([outcome.error.name, task.runs[0].signal.aborted]).toEqual(['TimeoutError', true]);
  });

  it.each([
    ['abortable', () => abortable(never)],
    ['a shared cache', () => cache(never, { share: true })],
    ['debounce', () => debounce(never, 20)],
    ['retry', () => retry(throwing('failed'))],
    ['serial', behindAnotherRun],
    ['sleep', () => (context) => sleep(20, context.signal)],
    ['timeout', () => timeout(never, 20)],
  ])('%s rejects with an AbortError, during a call or before it', async (_, build) => {
    const controller = new AbortController();
    const task = build();
    const during = watch(task(controller));
    await tick(1);
    controller.abort();
    const before = watch(task(controller));
    await tick();
    for (const { error } of [during, before]) {
      expect([error instanceof Error, error.name]).toEqual([true, 'AbortError']);
    }
  });
});

it("timeout follows a polyfill's signal where the globals are native", async () => {
  const controller = new Polyfill();
  const task = manualTask();
  const result = timeout(task, 20)(controller);
  controller.abort();
  expect(task.runs[0].signal.aborted).toBe(true);
  await expect(result).rejects.toHaveProperty('name', 'AbortError');
});
