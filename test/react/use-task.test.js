// @vitest-environment jsdom
import { onePromise } from 'one-promise-wins';
import { useTask } from 'one-promise-wins/react';
import { throttled } from 'one-promise-wins/tasks';
import {
  createElement,
  Fragment,
  startTransition,
  StrictMode,
  Suspense,
  useEffect,
  useLayoutEffect,
  useState,
  version,
} from 'react';
import { describe, expect, inject, it, vi } from 'vitest';
import { manualTask, never, watch } from '../support/promises.js';
import { render, renderHook, settle } from '../support/react.js';

it('runs on the React that the test project names', () => {
  expect(parseInt(version)).toBe(inject('react'));
});

describe.each([
  ['useTask', Fragment],
  ['useTask under StrictMode', StrictMode],
])('%s', (_name, Wrapper) => {
  async function setUp(args) {
    const task = manualTask();
    const hook = await renderHook((args) => ({ ...useTask(task, args), args }), args, Wrapper);
    const fulfil = (value, run = task.runs.at(-1)) => settle(() => run.resolve(value));
    const liveArgs = () => task.runs.filter((run) => !run.signal.aborted).map((run) => run.args);
    return { hook, runs: task.runs, fulfil, liveArgs };
  }

  describe('without arguments', () => {
    it('is idle until a handler runs it, and shows only the newest run', async () => {
      const { hook, runs, fulfil } = await setUp();
      expect([hook.latest.status, runs]).toEqual(['idle', []]);
      await settle(() => ['a', 'b'].forEach((query) => hook.latest.run(query)));
      expect(hook.latest.status).toBe('pending');
      await fulfil('B');
      await fulfil('A', runs[0]);
      await hook.rerender();
      expect(hook.latest).toMatchObject({ status: 'fulfilled', value: 'B' });
    });

    it('shows a failure, an abort and a reset, through functions that never change', async () => {
      const { hook, runs } = await setUp();
      const { run, reload, setValue, abort, reset, result } = hook.latest;
      await settle(run);
      await settle(() => runs[0].reject('down'));
      expect(hook.latest).toMatchObject({ status: 'rejected', error: 'down' });
      await expect(result()).rejects.toBe('down');
      await settle(run);
      await settle(abort);
      expect(hook.latest.status).toBe('aborted');
      await settle(reset);
      const state = { status: 'idle', value: undefined, args: undefined };
      expect(hook.latest).toStrictEqual({ ...state, run, reload, setValue, abort, reset, result });
    });

    it('aborts on unmount', async () => {
      const { hook, runs } = await setUp();
      await settle(hook.latest.run);
      await hook.unmount();
      expect(runs[0].signal.aborted).toBe(true);
    });

    it.each([useEffect, useLayoutEffect])(
      'gives the newest task to a run from an effect of a child (%#)',
      async (useSomeEffect) => {
        function Child({ run, word }) {
          useSomeEffect(() => void run(), [word]);
          return null;
        }
        function Parent({ word }) {
          const { run, value } = useTask(() => word);
          return createElement('p', null, value, createElement(Child, { run, word }));
        }
        const toElement = (word) => createElement(Wrapper, null, createElement(Parent, { word }));
        const { container, show } = await render(toElement('first'));
        expect(container.textContent).toBe('first');
        await show(toElement('second'));
        expect(container.textContent).toBe('second');
      },
    );

    it('never uses the task or arguments of a render that was not committed', async () => {
      const started = [];
      const handle = {};
      function Page() {
        const [word, setWord] = useState('committed');
        const { run } = useTask((_context, from) => void started.push([word, from]), [word]);
        Object.assign(handle, { run, setWord });
        if (word === 'suspended') throw never();
        return null;
      }
      await render(
        createElement(Wrapper, null, createElement(Suspense, null, createElement(Page))),
      );
      started.length = 0;
      await settle(() => startTransition(() => handle.setWord('suspended')));
      await settle(() => handle.run('handler'));
      expect(started).toEqual([['committed', 'handler']]);
    });
  });

  describe('with arguments', () => {
    it('loads on mount, and loading ends', async () => {
      const { hook, fulfil, liveArgs } = await setUp(['a', 1]);
      expect([hook.renders[0].status, liveArgs()]).toEqual(['pending', [['a', 1]]]);
      await fulfil('A');
      expect(hook.latest).toMatchObject({ status: 'fulfilled', value: 'A' });
    });

    it('never pairs new arguments with a finished status', async () => {
      const { hook, runs, fulfil } = await setUp(['a']);
      await fulfil('A');
      hook.renders.length = 0;
      await hook.rerender(['b']);
      await settle(() => runs.at(-1).reject('down'));
      await hook.rerender(['c']);
      const lines = hook.renders.map(({ args, status, value, error }) =>
        [args, status, value, error].join(' ').trim(),
      );
      expect([...new Set(lines)]).toEqual(['b pending A', 'b rejected A down', 'c pending A']);
    });

    it('aborts the old run on a change, and result() follows the new one', async () => {
      const { hook, fulfil, liveArgs } = await setUp(['a']);
      const outcome = watch(hook.latest.result());
      await hook.rerender(['b']);
      await hook.rerender(['a']);
      await fulfil('again');
      expect([liveArgs(), outcome]).toEqual([[['a']], { value: 'again' }]);
    });

    it.each([null, undefined])('is idle from the very render that sees %s', async (nothing) => {
      const { hook, fulfil, liveArgs } = await setUp(nothing);
      await hook.rerender(['a']);
      await fulfil('A');
      await hook.rerender(['b']);
      hook.renders.length = 0;
      await hook.rerender(nothing);
      expect(liveArgs()).toEqual([['a']]);
      for (const state of hook.renders) {
        expect(state).toMatchObject({ status: 'idle', value: undefined });
      }
    });

    it('can also be run and aborted from a button, and a render undoes neither', async () => {
      const { hook, fulfil, liveArgs } = await setUp([1]);
      await settle(hook.latest.abort);
      await hook.rerender([1]);
      expect(hook.latest.status).toBe('aborted');
      await settle(() => hook.latest.run(2));
      await fulfil('page 2');
      await hook.rerender([1]);
      expect([hook.latest.value, liveArgs()]).toEqual(['page 2', [[2]]]);
    });

    it('does not loop on an inline task and an inline object', async () => {
      let runCount = 0;
      const useInline = () => useTask(async () => ++runCount, [{ tags: ['a'], at: new Date(0) }]);
      const hook = await renderHook(useInline, undefined, Wrapper);
      await hook.rerender();
      expect([hook.latest.status, runCount]).toEqual(['fulfilled', 1]);
    });

    it('reloads the id that is shown, also from a handler of an earlier render', async () => {
      const { hook, fulfil, runs } = await setUp([1]);
      const { reload } = hook.latest;
      await hook.rerender([2]);
      await fulfil('before the write');
      await settle(reload);
      await fulfil('after the write');
      expect(runs.map(({ args }) => args[0])).toEqual([1, 2, 2]);
      expect(hook.latest.value).toBe('after the write');
    });

    it('shows a value that was set, and neither a late read nor a render undoes it', async () => {
      const { hook, fulfil, runs } = await setUp([1]);
      await settle(() => hook.latest.setValue('liked'));
      await fulfil('not liked');
      await hook.rerender([1]);
      expect([hook.latest.status, hook.latest.value]).toEqual(['fulfilled', 'liked']);
      expect(runs).toHaveLength(1);
    });

    it("keeps the first render's race, so that throttled can be written inline", async () => {
      vi.useFakeTimers();
      const task = manualTask();
      const hook = await renderHook((id) => useTask(task, [id], throttled(500)), 1, Wrapper);
      await hook.rerender(2);
      await hook.rerender(3);
      expect(task.runs).toHaveLength(1);
      await settle(() => vi.advanceTimersByTime(500));
      await settle(() => task.runs[1].resolve('third'));
      expect(task.runs.map(({ args }) => args[0])).toEqual([1, 3]);
      expect(hook.latest).toMatchObject({ status: 'fulfilled', value: 'third' });
    });

    it('leaves the call of another in a shared race alone when it unmounts', async () => {
      const next = onePromise();
      const hook = await renderHook(() => useTask(never, [], next), undefined, Wrapper);
      await settle(() => next(never));
      expect(hook.latest.status).toBe('aborted');
      await hook.unmount();
      expect(next.isPending).toBe(true);
    });
  });
});
