// @vitest-environment jsdom
import { useTask } from 'one-promise-wins/react';
import * as React from 'react';
import { beforeEach, describe, expect, inject, it, vi } from 'vitest';
import { deferred, manualTask, never } from '../support/promises.js';
import { forbidWarnings, renderWithoutAct, rest } from '../support/react.js';

const { createElement, Fragment, lazy, StrictMode, Suspense, useEffect, useRef } = React;

beforeEach(forbidWarnings);

const clocks = [
  ['', () => {}],
  [
    ', though a fake clock holds microtasks',
    () => vi.useFakeTimers({ toFake: ['queueMicrotask'] }),
  ],
];

describe.each([
  ['useTask', Fragment],
  ['useTask under StrictMode', StrictMode],
])('%s', (_name, Wrapper) => {
  /** `surround` puts the component somewhere, by the props of each update. */
  async function setUp(props, surround = (probe) => probe, useAlso = () => {}) {
    const task = manualTask();
    const renders = [];
    function Probe({ args }) {
      renders.push(useTask(task, args));
      useAlso(renders.at(-1));
      return null;
    }
    const toElement = (props) =>
      createElement(Wrapper, null, surround(createElement(Probe, props), props));
    const { container, root, show } = await renderWithoutAct(toElement(props));
    return {
      container,
      root,
      renders,
      runs: task.runs,
      update: (props) => show(toElement(props)),
      latest: () => renders.at(-1),
      started: () => task.runs.map(({ args }) => args[0]),
      fulfil(value) {
        task.runs.at(-1).resolve(value);
        return rest();
      },
    };
  }

  it('makes one request on mount', async () => {
    const { fulfil, latest, started } = await setUp({ args: [1] });
    await fulfil('one');
    expect([latest().value, started()]).toEqual(['one', [1]]);
  });

  it('finishes a run on mount that a ref guards', async () => {
    function useRunOnce({ run }) {
      const hasRun = useRef(false);
      useEffect(() => {
        if (!hasRun.current) run(1);
        hasRun.current = true;
      }, []);
    }
    const { fulfil, latest, started } = await setUp({}, undefined, useRunOnce);
    await fulfil('one');
    expect([latest().status, started()]).toEqual(['fulfilled', [1]]);
  });

  it('aborts before an unmount returns', async () => {
    const { root, runs } = await setUp({ args: [1] });
    root.unmount();
    expect(runs[0].signal.aborted).toBe(true);
  });

  describe('beside a lazy sibling', () => {
    const beside = (Sibling) => (probe, props) =>
      createElement(Suspense, null, probe, props.hasSibling && createElement(Sibling));

    it('finishes a run from a click, while the sibling suspends the boundary', async () => {
      const chunk = deferred();
      const view = await setUp({}, beside(lazy(() => chunk.promise)));
      view.latest().run(1);
      await view.update({ hasSibling: true });
      chunk.resolve({ default: () => 'loaded' });
      await expect.poll(() => view.container.textContent).toBe('loaded');
      await rest();
      await view.fulfil('one');
      expect([view.latest().status, view.started()]).toEqual(['fulfilled', [1]]);
    });

    it.each(clocks)('aborts when it is unmounted while suspended%s', async (_, setClock) => {
      const { root, runs, update } = await setUp({ args: [1] }, beside(lazy(never)));
      setClock();
      await update({ args: [1], hasSibling: true });
      expect(runs[0].signal.aborted).toBe(false);
      root.unmount();
      // React 18 cleans up no insertion effect of a suspended tree.
      if (inject('react') === 18) await null;
      expect(runs[0].signal.aborted).toBe(true);
    });
  });

  describe.runIf(inject('react') >= 19)('in an <Activity>', () => {
    const inActivity = (probe, { mode = 'visible' }) =>
      createElement(React.Activity, { mode }, probe);

    async function hideAndShow({ update }, args) {
      await update({ args, mode: 'hidden' });
      await update({ args });
    }

    it('is still on page 3 after hiding and showing, with no new request', async () => {
      const view = await setUp({ args: [1] }, inActivity);
      view.latest().run(3);
      await view.fulfil('page 3');
      await hideAndShow(view, [1]);
      expect(view.latest()).toMatchObject({ status: 'fulfilled', value: 'page 3' });
      expect(view.started()).toEqual([1, 3]);
    });

    it('runs again what hiding cut short, and never shows it as aborted', async () => {
      const view = await setUp({ args: [1] }, inActivity);
      view.latest().run(3);
      await hideAndShow(view, [1]);
      await view.fulfil('page 3');
      expect(view.runs.map(({ signal }) => signal.aborted)).toEqual([true, true, false]);
      expect([view.latest().value, view.started()]).toEqual(['page 3', [1, 3, 3]]);
      expect(view.renders.map(({ status }) => status)).not.toContain('aborted');
    });

    it.each(clocks)(
      'does not repeat a run without args, which may be a write%s',
      async (_, setClock) => {
        const view = await setUp({}, inActivity);
        setClock();
        view.latest().run(3);
        await hideAndShow(view);
        expect([view.latest().status, view.started()]).toEqual(['aborted', [3]]);
      },
    );

    it('does not repeat a run that the user aborted', async () => {
      const view = await setUp({ args: [1] }, inActivity);
      view.latest().abort();
      await hideAndShow(view, [1]);
      expect([view.latest().status, view.started()]).toEqual(['aborted', [1]]);
    });

    it.each([
      [null, { status: 'idle', value: undefined }, [1]],
      [[2], { status: 'pending', value: 'one' }, [1, 2]],
    ])('takes args that became %j while it was hidden', async (args, state, started) => {
      const view = await setUp({ args: [1] }, inActivity);
      await view.fulfil('one');
      await view.update({ args: [1], mode: 'hidden' });
      await hideAndShow(view, args);
      expect([view.latest(), view.started()]).toMatchObject([state, started]);
    });

    it('starts nothing until it is first shown', async () => {
      const { started, update } = await setUp({ args: [1], mode: 'hidden' }, inActivity);
      expect(started()).toEqual([]);
      await update({ args: [1] });
      expect(started()).toEqual([1]);
    });

    it('aborts a run that began while it was hidden, when it is unmounted', async () => {
      const { root, runs, latest, update } = await setUp({}, inActivity);
      await update({ mode: 'hidden' });
      latest().run(1);
      root.unmount();
      expect(runs[0].signal.aborted).toBe(true);
    });
  });
});
