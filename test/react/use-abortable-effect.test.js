// @vitest-environment jsdom
import { useAbortableEffect } from 'one-promise-wins/react';
import { Fragment, StrictMode } from 'react';
import { describe, expect, it } from 'vitest';
import { untilAbort } from '../support/promises.js';
import { renderHook } from '../support/react.js';
import { takeStrays } from '../support/strays.js';

async function setUp(effect, deps, Wrapper = Fragment) {
  const signals = [];
  const record = (signal) => {
    signals.push(signal);
    return effect?.(signal);
  };
  const hook = await renderHook((deps) => useAbortableEffect(record, deps), deps, Wrapper);
  return { hook, signals, aborted: () => signals.map((signal) => signal.aborted) };
}

describe('useAbortableEffect', () => {
  it('gives each run a fresh signal, and aborts it on re-run and unmount', async () => {
    const { hook, aborted } = await setUp(undefined, [1]);
    await hook.rerender([1]);
    expect(aborted()).toEqual([false]);
    await hook.rerender([2]);
    expect(aborted()).toEqual([true, false]);
    await hook.unmount();
    expect(aborted()).toEqual([true, true]);
  });

  it('runs after every render if it has no dependencies', async () => {
    const { hook, aborted } = await setUp();
    await hook.rerender();
    expect(aborted()).toEqual([true, false]);
  });

  it('ends with a live signal under StrictMode', async () => {
    const { hook, signals, aborted } = await setUp(undefined, [], StrictMode);
    expect(aborted()).toEqual([true, false]);
    expect(hook.latest.current.signal).toBe(signals[1]);
  });

  it('returns one ref, which always holds a controller', async () => {
    const hook = await renderHook(() => useAbortableEffect(() => {}).current);
    expect(hook.renders[0]).toBeInstanceOf(AbortController);

    const { hook: other, aborted } = await setUp(undefined, [1]);
    await other.rerender([2]);
    other.renders[0].current.abort();
    expect([aborted(), new Set(other.renders).size]).toEqual([[true, true], 1]);
  });

  it('leaves the abort to a cleanup function, which gets the controller of its run', async () => {
    const cleaned = [];
    const effect = () => (controller) => cleaned.push(controller.signal);
    const { hook, signals, aborted } = await setUp(effect, [1]);
    await hook.rerender([2]);
    await hook.unmount();
    expect(cleaned.map((signal) => signals.indexOf(signal))).toEqual([0, 1]);
    expect(aborted()).toEqual([false, false]);
  });

  it('keeps the rejection of an async effect silent once its signal has aborted', async () => {
    const { hook, aborted } = await setUp((signal) => untilAbort({ signal }), []);
    await hook.unmount();
    expect([aborted(), await takeStrays()]).toEqual([[true], []]);
  });

  it('keeps any other rejection loud', async () => {
    await setUp(() => Promise.reject('down'), []);
    expect(await takeStrays()).toEqual([{ unhandled: 'down' }]);
  });
});
