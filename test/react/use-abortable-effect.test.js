// @vitest-environment jsdom
import { useAbortableEffect } from 'one-promise-wins/react';
import { Component, createElement, Fragment, StrictMode } from 'react';
import { renderToString } from 'react-dom/server';
import { describe, expect, it, vi } from 'vitest';
import { manualTask, throwing, untilAbort } from '../support/promises.js';
import { renderHook, renderWithoutAct, settle } from '../support/react.js';
import { takeStrays } from '../support/strays.js';

async function setUp(effect, deps, Wrapper = Fragment, options) {
  const signals = [];
  const record = (signal) => {
    signals.push(signal);
    return effect?.(signal);
  };
  const hook = await renderHook((deps) => useAbortableEffect(record, deps, options), deps, Wrapper);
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

  it('gives a cleanup function the controller of its run, and then aborts', async () => {
    const cleaned = [];
    const effect = () => (controller) => cleaned.push(controller.signal);
    const { hook, signals, aborted } = await setUp(effect, [1]);
    await hook.rerender([2]);
    await hook.unmount();
    expect(cleaned.map((signal) => signals.indexOf(signal))).toEqual([0, 1]);
    expect(aborted()).toEqual([true, true]);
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

describe.each([
  ['without StrictMode', Fragment, []],
  ['under StrictMode', StrictMode, [true]],
])('a cleanup with no parameter, %s,', (_, Wrapper, rehearsal) => {
  it('clears its interval, and no old answer wins', async () => {
    const load = manualTask();
    const shown = [];
    function useRefreshedRows(query) {
      useAbortableEffect(
        (signal) => {
          const refresh = () => load({ signal }).then((rows) => signal.aborted || shown.push(rows));
          const id = setInterval(refresh, 1000);
          return () => clearInterval(id);
        },
        [query],
      );
    }
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    const hook = await renderHook(useRefreshedRows, 'a', Wrapper);
    vi.advanceTimersByTime(1000);
    await hook.rerender('b');
    vi.advanceTimersByTime(1000);
    await settle(() => load.runs[1].resolve('new'));
    await settle(() => load.runs[0].resolve('old'));
    await hook.unmount();
    expect([shown, vi.getTimerCount()]).toEqual([['new'], 0]);
  });

  it('is followed by the abort, on re-run and unmount', async () => {
    const { hook, aborted } = await setUp(() => () => {}, [1], Wrapper);
    expect(aborted()).toEqual([...rehearsal, false]);
    await hook.rerender([2]);
    expect(aborted()).toEqual([...rehearsal, true, false]);
    await hook.unmount();
    expect(aborted()).toEqual([...rehearsal, true, true]);
  });

  it('runs before the abort, so the reason that it gives through the ref stays', async () => {
    const signals = [];
    function useOwnReason() {
      const ref = useAbortableEffect((signal) => {
        signals.push(signal);
        return () => ref.current.abort('closed');
      }, []);
    }
    await (await renderHook(useOwnReason, undefined, Wrapper)).unmount();
    expect(signals.map(({ reason }) => reason)).toEqual([...rehearsal, true].fill('closed'));
  });
});

describe('a cleanup', () => {
  it.each([
    ['a parameter', (controller) => controller],
    ['a parameter with a default', (controller = null) => controller],
    ['a rest parameter', (...args) => args],
  ])('that declares %s is followed by the abort', async (_, cleanup) => {
    const { hook, aborted } = await setUp(() => cleanup, [], StrictMode);
    await hook.unmount();
    expect(aborted()).toEqual([true, true]);
  });

  it("that is another library's unsubscribe(options) lets no old answer win", async () => {
    const load = manualTask();
    const shown = [];
    const unsubscribe = (options) => options?.force;
    function effect(signal) {
      load({ signal }).then((rows) => signal.aborted || shown.push(rows));
      return unsubscribe;
    }
    const { hook } = await setUp(effect, ['a']);
    await hook.rerender(['b']);
    await settle(() => load.runs[1].resolve('new'));
    await settle(() => load.runs[0].resolve('old'));
    expect(shown).toEqual(['new']);
  });

  it('that throws is followed by the abort too, and React gets its error', async () => {
    class Boundary extends Component {
      state = {};
      static getDerivedStateFromError = (error) => ({ error });
      render = () => this.state.error?.message ?? this.props.children;
    }
    const signals = [];
    function Child() {
      useAbortableEffect((signal) => {
        signals.push(signal);
        return throwing(new Error('broken'));
      }, []);
      return null;
    }
    // React 19 prints a caught error, and React 18 also reports it to the window.
    vi.spyOn(console, 'error').mockImplementation(() => {});
    window.addEventListener('error', (event) => event.preventDefault(), { once: true });
    const app = createElement(Boundary, null, createElement(Child));
    const { container, show } = await renderWithoutAct(app);
    await show(createElement(Boundary));
    expect([container.textContent, signals[0].aborted]).toEqual(['broken', true]);
  });

  it('with no parameter lets the abort reject a promise that the effect did not return', async () => {
    function effect(signal) {
      untilAbort({ signal });
      return () => {};
    }
    await (await setUp(effect, [])).hook.unmount();
    expect(await takeStrays()).toMatchObject([{ unhandled: { name: 'AbortError' } }]);
  });
});

describe('abortOnCleanup', () => {
  it.each([
    ['no cleanup', undefined, false],
    ['a cleanup with no parameter', () => {}, false],
    ['a cleanup that keeps its work going', (controller) => controller, false],
    ['a cleanup that aborts', (controller) => controller.abort(), true],
  ])('set to false leaves the signal to an effect with %s', async (_, cleanup, isAborted) => {
    const { hook, aborted } = await setUp(() => cleanup, [1], Fragment, { abortOnCleanup: false });
    await hook.rerender([2]);
    await hook.unmount();
    expect(aborted()).toEqual([isAborted, isAborted]);
  });

  it.each([{}, { abortOnCleanup: undefined }, { abortOnCleanup: true }])(
    'is on with %o, and inline options do not run the effect again',
    async (options) => {
      const effect = vi.fn();
      const hook = await renderHook(() => useAbortableEffect(effect, [], { ...options }));
      await hook.rerender();
      await hook.unmount();
      expect(effect.mock.calls.map(([signal]) => signal.aborted)).toEqual([true]);
    },
  );

  it.each([
    [false, 'options must be of type object'],
    [{ abortOnCleanup: 'no' }, 'abortOnCleanup must be of type boolean'],
  ])('refuses %o', (options, message) => {
    const Rows = () => void useAbortableEffect(() => {}, [], options);
    expect(() => renderToString(createElement(Rows))).toThrow(`useAbortableEffect: ${message}`);
  });
});
