// @vitest-environment jsdom
// Runs the manual's warnings about the helpers, and the way out that each of them names.
import { onePromise, wrapTask } from 'one-promise-wins';
import { useTask } from 'one-promise-wins/react';
import { taskStore } from 'one-promise-wins/store';
import { serial, sleep, throttled, timeout } from 'one-promise-wins/tasks';
import { describe, expect, it, vi } from 'vitest';
import { manualContext, tick, withFakeClock } from '../support/clock.js';
import { manualTask, watch } from '../support/promises.js';
import { renderHook, settle } from '../support/react.js';

withFakeClock();

it("under timeout, a superseded call's late result reaches only the task", async () => {
  const next = onePromise();
  const [onFulfilled, onRejected, release] = [vi.fn(), vi.fn(), vi.fn()];
  async function open({ signal }) {
    await sleep(100);
    if (signal.aborted) release();
  }
  next(timeout(open, 1000), onFulfilled, onRejected);
  next('newer');
  await tick();
  expect(onRejected).toHaveBeenCalledOnce();
  await tick(100);
  expect([onFulfilled.mock.calls, release.mock.calls]).toEqual([[], [[]]]);
});

describe('with an event every 300 ms, and answers that take 800 ms', () => {
  const answer = ({ signal }, event) => sleep(800, signal).then(() => event);

  async function fireTenEvents(next, task, needsCurrent) {
    const shown = [];
    for (let event = 1; event <= 10; event++) {
      next(
        (context) => task(context, event),
        (value, isCurrent) => (isCurrent || !needsCurrent) && shown.push(value),
      );
      await tick(300);
    }
    const during = [...shown];
    await tick(2000);
    return { during, last: shown.at(-1) };
  }

  it('throttled(500) shows nothing until the events stop', async () => {
    expect(await fireTenEvents(throttled(500), answer, true)).toEqual({ during: [], last: 10 });
  });

  it('serial keeps showing answers, in order', async () => {
    const outcome = await fireTenEvents(onePromise(), serial(answer), false);
    expect(outcome).toEqual({ during: [1, 3, 6], last: 10 });
  });
});

it.each([
  [true, 'a newer call waits'],
  [false, 'no call waits'],
])('in throttled, a failure is current, and isPending is %s, if %s', async (isWaiting) => {
  const next = throttled(500);
  const task = manualTask();
  const seen = next(task, null, (_error, isCurrent) => [next.isPending, isCurrent]);
  if (isWaiting) next('newer');
  task.runs[0].reject('down');
  expect(await seen).toEqual([isWaiting, true]);
  await tick(500);
});

it("a superseded save gives null before anything is stored, and a store's result() waits", async () => {
  const write = manualTask();
  const { run, result } = taskStore(serial(write));
  const save = wrapTask(serial(manualTask()));
  const [, superseded] = ['v1', 'v2', 'v3'].map((text) => watch(save(text)));
  run('v1');
  run('v2');
  const outcome = watch(result());
  run('v3');
  await tick();
  expect(superseded).toEqual({ value: null });

  write.runs[0].resolve('v1 stored');
  await tick();
  expect(outcome).toEqual({});
  write.runs[1].resolve('v3 stored');
  await tick();
  expect(outcome).toEqual({ value: 'v3 stored' });
});

it("serial takes the caller's time limit away, and a timeout inside brings one back", async () => {
  const write = manualTask();
  const caller = manualContext();
  const [bare, limited] = [write, timeout(write, 100)].map((task) => watch(serial(task)(caller)));
  caller.abort();
  await tick(100);
  expect([bare, limited.error.name]).toEqual([{}, 'TimeoutError']);
});

it.each([
  [['user'], 'rejected'],
  [['team'], 'rejected'],
  [['team', 'user'], 'rejected'],
  [['user', 'team'], 'fulfilled'],
])('after a failure, reloading %j leaves a dependent fetch %s', async (names, status) => {
  const loadUser = vi.fn(async () => 'user').mockRejectedValueOnce('down');
  const hook = await renderHook(() => {
    const user = useTask(loadUser, [1]);
    return { user, team: useTask(() => user.result(), [1]) };
  });
  await settle(() => names.forEach((name) => hook.latest[name].reload()));
  expect(hook.latest.team.status).toBe(status);
});
