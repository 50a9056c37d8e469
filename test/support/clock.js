import { getEventListeners } from 'node:events';
import { afterEach, beforeEach, expect, vi } from 'vitest';

/** Fakes the clock for each test of a file, and fails a test that leaves a timer behind. */
export function withFakeClock() {
  beforeEach(() => void vi.useFakeTimers());
  afterEach(() => expect(vi.getTimerCount(), 'timers left behind').toBe(0));
}

/** Moves the fake clock on, and lets all promise reactions run. */
export const tick = (ms = 0) => vi.advanceTimersByTimeAsync(ms);

/** Puts `AbortSignal.timeout` on the fake clock, which does not reach Node's own timers. */
export function fakeAbortSignalTimeout() {
  vi.spyOn(AbortSignal, 'timeout').mockImplementation((ms) => {
    const controller = new AbortController();
    setTimeout(() => controller.abort(new DOMException('Too slow', 'TimeoutError')), ms);
    return controller.signal;
  });
}

export const listenersOn = (signal) => getEventListeners(signal, 'abort').length;

/** A context whose signal the test aborts by hand. */
export function manualContext() {
  const controller = new AbortController();
  return { signal: controller.signal, abort: (reason) => controller.abort(reason) };
}
