// @vitest-environment jsdom
// Runs the manual's warnings about the helpers, and the way out that each of them names.
import { onePromise, wrapTask } from 'one-promise-wins';
import { useAbortableEffect, useTask } from 'one-promise-wins/react';
import { taskStore } from 'one-promise-wins/store';
import { cache, debounce, perKey, serial, sleep, throttled, timeout } from 'one-promise-wins/tasks';
import { expect, it, vi } from 'vitest';
import { manualContext, tick, withFakeClock } from '../support/clock.js';
import { flush, manualTask, watch } from '../support/promises.js';
import { renderHook, settle } from '../support/react.js';

withFakeClock();

const shared = (task) => cache(task, { share: true });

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

it('throttled(500) shows nothing until events every 300 ms stop, if answers take 800 ms', async () => {
  const next = throttled(500);
  const shown = [];
  for (let event = 1; event <= 10; event++) {
    next(
      ({ signal }) => sleep(800, signal),
      (_, isCurrent) => isCurrent && shown.push(event),
    );
    await tick(300);
  }
  expect(shown).toEqual([]);
  await tick(2000);
  expect(shown).toEqual([10]);
});

it('in a drag, useTask with throttled stays pending, and its value follows from the first answer', async () => {
  const load = ({ signal }, position) => sleep(200, signal).then(() => position);
  const hook = await renderHook((position) => useTask(load, [position], throttled(500)), 0);
  for (let position = 1; position <= 20; position++) {
    await settle(() => vi.advanceTimersByTime(70));
    await hook.rerender(position);
  }
  const seen = (field) => [...new Set(hook.renders.map((state) => state[field]))];
  expect([seen('status'), seen('value')]).toEqual([['pending'], [undefined, 0, 7, 14]]);
  for (const ms of [100, 200]) await settle(() => vi.advanceTimersByTime(ms));
  expect(hook.latest).toMatchObject({ status: 'fulfilled', value: 20 });
});

it.each([
  ['has no parameter', () => {}],
  ['aborts its controller', (controller) => controller.abort()],
])("an old answer is dropped if an effect's cleanup function %s", async (_, cleanUp) => {
  const load = manualTask();
  const shown = [];
  function effect(signal) {
    load({ signal }).then((rows) => signal.aborted || shown.push(rows));
    return cleanUp;
  }
  const hook = await renderHook((query) => useAbortableEffect(effect, [query]), 'a');
  await hook.rerender('b');
  await settle(() => load.runs[1].resolve('new'));
  await settle(() => load.runs[0].resolve('old'));
  expect(shown).toEqual(['new']);
});

it.each([
  ['takes the arguments alone tells calls apart', (query) => query, ['a', 'b']],
  ['expects a context gives all calls one entry', (_context, query) => query, ['a', 'a']],
])("a cache's key that %s", async (_, key, expected) => {
  const load = wrapTask(cache((_context, query) => query, { key }));
  expect([await load('a'), await load('b')]).toEqual(expected);
});

it('a superseded task goes on after it awaits a cached result, and only its signal tells', async () => {
  const cached = cache(() => 'rows');
  const seen = [];
  const load = wrapTask(async (context) =>
    seen.push([await cached(context), context.signal.aborted]),
  );
  await load();
  await Promise.all([load(), load()]);
  expect(seen.slice(1)).toEqual([
    ['rows', true],
    ['rows', false],
  ]);
});

it("inside serial, a superseded task's signal does not tell", async () => {
  const seen = [];
  const load = wrapTask(
    serial(async ({ signal }, name) => {
      await sleep(100);
      seen.push([name, signal.aborted]);
    }),
  );
  const outcomes = ['older', 'newer'].map((name) => watch(load(name)));
  await tick(100);
  expect([outcomes[0], seen]).toEqual([{ value: null }, [['older', false]]]);
  await tick(100);
});

class Box {
  constructor(content) {
    this.content = content;
  }
}

const removeFilter = (config) => delete config.filter;

/** Asks for page 1 twice. The first call's filter changes to page 2 after the task has hidden it. */
async function pagesAfterHiding(hide, options) {
  async function task(_context, config) {
    const { filter } = config;
    hide(config);
    await flush();
    return filter.page;
  }
  const load = wrapTask(cache(task, options));
  const filter = { page: 1 };
  const first = load({ filter });
  filter.page = 2;
  return [await first, await load({ filter: { page: 1 } })];
}

it.each([
  ['removes from its arguments', removeFilter],
  ['puts in a class instance', (config) => (config.filter = new Box(config.filter))],
])('the cache saves nothing after a change to an object that the task %s', async (_, hide) => {
  expect(await pagesAfterHiding(hide)).toEqual([2, 1]);
});

it.each([
  ['the object saves nothing', (config) => config.filter, 1],
  ['a string saves a wrong result', JSON.stringify, 2],
])(
  'after a change to an object that the task took out, a key that returns %s',
  async (_, key, page) => {
    expect(await pagesAfterHiding(removeFilter, { key })).toEqual([2, page]);
  },
);

it.each([
  ['its argument', (ids) => ids.sort(), 2],
  ['a copy', (ids) => [...ids].sort(), 1],
])('in cache(debounce(task)), two calls of a task that sorts %s', async (_, sort, runs) => {
  const task = vi.fn((_context, ids) => sort(ids));
  const load = wrapTask(cache(debounce(task, 100)));
  for (let call = 0; call < 2; call++) await Promise.all([load([2, 1]), tick(100)]);
  expect(task).toHaveBeenCalledTimes(runs);
});

it.each([
  ['before its first await starts another run', false, 2, (task) => task],
  ['after its first await joins the run', true, 1, (task) => task],
  ['before its first await joins the run under debounce', false, 1, (task) => debounce(task, 10)],
])("in a shared cache, a call with the task's own key %s", async (_, awaitsFirst, runs, helper) => {
  const events = new EventTarget();
  const getUser = vi.fn(async (_context, id) => {
    if (awaitsFirst) await sleep(10);
    events.dispatchEvent(new Event('loading'));
    await sleep(100);
    return `user ${id}`;
  });
  const loadUser = shared(helper(getUser));
  const outcomes = [];
  const ask = () => outcomes.push(watch(wrapTask(loadUser)(7)));
  events.addEventListener('loading', ask, { once: true });
  ask();
  await tick(110);
  expect(outcomes).toEqual([{ value: 'user 7' }, { value: 'user 7' }]);
  expect(getUser).toHaveBeenCalledTimes(runs);
});

it.each([
  ['serial hangs', serial, false, {}],
  ['shared cache key hangs after an await', shared, true, {}],
  ['shared cache key ends before any other await', shared, false, { value: 'inner' }],
])('a task that awaits itself through its own %s', async (_, helper, awaitsFirst, expected) => {
  const task = vi.fn(() => 'inner');
  task.mockImplementationOnce(async (context) => {
    if (awaitsFirst) await sleep(10);
    return await wrapped(context);
  });
  const wrapped = helper(task);
  const outcome = watch(wrapTask(wrapped)());
  await vi.runAllTimersAsync();
  expect(outcome).toEqual(expected);
});

it("debounce's leading and throttled's options are not checked", async () => {
  expect(await wrapTask(debounce(() => 'at once', 100, { leading: 'yes' }))()).toBe('at once');
  expect(await throttled(100, 'no options')('value')).toBe('value');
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

it("a store's result() waits if there has been no save", async () => {
  const { run, result } = taskStore(serial((_context, text) => `${text} stored`));
  const outcome = watch(result());
  await vi.runAllTimersAsync();
  expect(outcome).toEqual({});
  await Promise.all([run('v1'), tick()]);
  expect(outcome).toEqual({ value: 'v1 stored' });
});

it.each([
  ['is skipped by a load in its race', 'a', 'load', ['a1']],
  ["is skipped by another record's save in its race", 'a', 'save', ['a1', 'b1']],
  ["outlasts another record's save in another race", 'b', 'save', ['a1', 'b1', 'a2']],
])('a waiting save %s', async (_, race, newerCall, expected) => {
  const nextFor = perKey();
  const sent = [];
  function write(_context, id, version) {
    sent.push(id + version);
    return sleep(100);
  }
  const save = serial(write, { key: (id) => id });
  const tasks = { save, load: () => 'row' };
  for (const version of [1, 2]) wrapTask(save, nextFor('a'))('a', version);
  wrapTask(tasks[newerCall], nextFor(race))('b', 1);
  await tick(200);
  expect(sent).toEqual(expected);
});

it('a steady stream gives every turn of a serial queue to one race, until it stops', async () => {
  const started = [];
  const put = serial((_context, name) => {
    started.push(name);
    return sleep(250);
  });
  const saves = Object.entries({ a: wrapTask(put), b: wrapTask(put), c: wrapTask(put) });
  for (let event = 0; event < 10; event++) {
    await tick(110);
    saves.forEach(([race, save]) => save(`${race}${event}`));
  }
  expect(started).toEqual(['a0', 'a2', 'a4', 'a6']);
  await tick(1000);
  expect(started.slice(4)).toEqual(['a9', 'b9', 'c9']);
});

it("a caller's abort does not end a write under serial, but a timeout inside does", async () => {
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
