// @vitest-environment jsdom
// The exact rules of the counter. loops.test.js plays whole programs.
import { useTask } from 'one-promise-wins/react';
import { Fragment, StrictMode } from 'react';
import { describe, expect, it, vi } from 'vitest';
import { withFakeClock } from '../support/clock.js';
import { manualTask } from '../support/promises.js';
import { renderHook, settle } from '../support/react.js';
import { WARNING } from './programs.js';

withFakeClock();

const timerTick = () => settle(() => vi.advanceTimersByTime(1));

describe.each([
  ['useTask', Fragment],
  ['useTask under StrictMode', StrictMode],
])('%s', (_name, Wrapper) => {
  /** Mounts a hook, and changes its args until it has started `runs` runs. None of them answers. */
  async function setUp(runs) {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const task = manualTask();
    let count = 1;
    const hook = await renderHook(
      (props) => useTask(props.task, [props.count]),
      { task, count },
      Wrapper,
    );
    async function change(times = 1) {
      for (let done = 0; done < times; done++) await hook.rerender({ task, count: ++count });
    }
    await change(runs - 1);
    return { hook, task, change, warnings: warn.mock.calls, newest: () => task.runs.at(-1) };
  }

  it('starts the task of the 99th run at once, and says nothing', async () => {
    const { newest, warnings } = await setUp(99);
    expect([newest().args, warnings]).toEqual([[99], []]);
  });

  it('warns at the 100th run, and starts each task at once up to the 199th', async () => {
    const { task, change, warnings } = await setUp(100);
    expect([task.runs.length, warnings]).toEqual([100, [[WARNING]]]);
    await change(99);
    expect([task.runs.length, warnings]).toEqual([199, [[WARNING]]]);
    await timerTick();
  });

  it('starts the 200th run at once while its task waits a tick, if no timer has fired', async () => {
    const { hook, newest } = await setUp(200);
    expect([hook.latest.status, newest().args, newest().signal.aborted]).toEqual([
      'pending',
      [199],
      true,
    ]);
    await timerTick();
    await settle(() => newest().resolve('rows'));
    expect([newest().args, hook.latest.value]).toEqual([[200], 'rows']);
  });

  it('still resets the count if the timer fires after the 199th run', async () => {
    const { change, newest } = await setUp(199);
    await timerTick();
    await change(2);
    expect(newest().args).toEqual([201]);
  });

  it('makes each task after the 200th wait too, though timers fire again', async () => {
    const { change, newest } = await setUp(200);
    for (let count = 200; count < 205; count++) {
      expect(newest().args).toEqual([count - 1]);
      await timerTick();
      expect(newest().args).toEqual([count]);
      await change();
    }
    await timerTick();
  });

  it.each([
    ['an answer', ({ newest }) => newest().resolve()],
    ['a failure', ({ newest }) => newest().reject('down')],
    ['an abort', ({ hook }) => hook.latest.abort()],
  ])('starts tasks at once again when %s brings the hook to rest', async (_, end) => {
    const view = await setUp(200);
    await timerTick();
    await settle(() => end(view));
    await view.change();
    expect(view.newest().args).toEqual([201]);
  });

  it('skips the task of a run that is superseded during the tick', async () => {
    const { task, change } = await setUp(200);
    await change(2);
    await timerTick();
    expect(task.runs.slice(-2).map(({ args }) => args[0])).toEqual([199, 202]);
  });

  it.each([
    ['aborted', (hook) => settle(hook.latest.abort)],
    ['unmounted', (hook) => hook.unmount()],
  ])('skips the task of a run that is %s during the tick', async (_, end) => {
    const { hook, newest } = await setUp(200);
    await end(hook);
    await timerTick();
    expect(newest().args).toEqual([199]);
  });

  it('gives a late run the task that it would have had at once', async () => {
    const { hook, newest } = await setUp(200);
    const laterTask = manualTask();
    await hook.rerender({ task: laterTask, count: 200 });
    await timerTick();
    expect([newest().args, laterTask.runs]).toEqual([[200], []]);
  });

  it('does not count a render with the same args as a rest while it is pending', async () => {
    const { hook, task, change, warnings } = await setUp(99);
    await hook.rerender({ task, count: 99 });
    await change();
    await timerTick();
    expect(warnings).toHaveLength(1);
  });

  it.each([
    ['an answer', ({ newest }) => newest().resolve()],
    ['a failure', ({ newest }) => newest().reject('down')],
    ['an abort', ({ hook }) => hook.latest.abort()],
    ['a timer tick', () => vi.advanceTimersByTime(1)],
  ])('counts afresh after %s, and never warns again', async (_, resetCount) => {
    const view = await setUp(100);
    await settle(() => resetCount(view));
    await view.change(199);
    expect(view.newest().args).toEqual([299]);
    await view.change();
    expect(view.newest().args).toEqual([299]);
    await timerTick();
    expect([view.newest().args, view.warnings.length]).toEqual([[300], 1]);
  });

  it.each([
    ['an answer', ({ newest }) => settle(() => newest().resolve())],
    ['an unmount', ({ hook }) => hook.unmount()],
  ])('leaves no timer after 120 runs and %s', async (_, end) => {
    await end(await setUp(120));
    expect(vi.getTimerCount()).toBe(0);
  });

  it('does not count runs by hand', async () => {
    const { hook, task, warnings } = await setUp(1);
    for (let run = 0; run < 150; run++) await settle(hook.latest.reload);
    expect([task.runs.length, warnings]).toEqual([151, []]);
  });

  it('warns for each mounted hook', async () => {
    await setUp(100);
    const { warnings } = await setUp(100);
    await timerTick();
    expect(warnings).toHaveLength(2);
  });
});
