import fc from 'fast-check';
import { onePromise } from 'one-promise-wins';
import { taskStore } from 'one-promise-wins/store';
import { throttled } from 'one-promise-wins/tasks';
import { expect, it, vi } from 'vitest';
import { listenersOn, tick, withFakeClock } from '../support/clock.js';
import { watch } from '../support/promises.js';
import { takeStrays } from '../support/strays.js';
import { duration, layers, nest, plannedTask, plans } from './nestings.js';
import { check, oneOf, scriptsOf, step } from './scripts.js';

withFakeClock();

const script = scriptsOf(
  () => [
    { weight: 5, arbitrary: step('run', { query: oneOf('a', 'b', 'c') }) },
    step('abort'),
    step('reset'),
    step('abortFromOutside'),
  ],
  [step('microtask'), { weight: 3, arbitrary: step('clock', { ms: duration }) }],
);

async function play({ layers, plans, throttle, script: { steps, reactions } }) {
  const reactionsLeft = [...reactions];
  const react = () => reactionsLeft.shift()?.forEach(perform);
  const [flags, runs] = [[], []];
  let newest;

  function onChangeIsPending(isPending) {
    flags.push(isPending);
    react();
  }
  const next = throttle
    ? throttled(throttle, { onChangeIsPending })
    : onePromise({ onChangeIsPending });
  const task = plannedTask(plans);
  const reactingTask = (context, query) => {
    react();
    context.signal.addEventListener('abort', react, { once: true });
    return task(context, query).finally(() => context.signal.removeEventListener('abort', react));
  };
  const store = taskStore(nest(layers, reactingTask), next);
  store.subscribe(react);

  function perform({ kind, query }) {
    const run = kind === 'run' ? { query } : undefined;
    newest = run;
    if (run) runs.push(Object.assign(run, { seen: watch(store.run(query)) }));
    else if (kind === 'abortFromOutside') next.abort();
    else store[kind]();
  }

  for (const action of steps) {
    if (action.kind === 'microtask') await null;
    else if (action.kind === 'clock') await tick(action.ms);
    else perform(action);
  }
  await vi.runAllTimersAsync();

  expect(await takeStrays()).toEqual([]);
  expect(flags).toEqual(flags.map((_flag, index) => index % 2 === 0));
  expect([next.isPending, flags.length % 2]).toEqual([false, 0]);
  expect(store.get().status).not.toBe('pending');
  // The store's one listener on a run's signal goes with that signal.
  expect([...task.signals].filter((signal) => listenersOn(signal) > 1)).toEqual([]);
  for (const { query, seen } of runs) {
    expect(Object.keys(seen)).toHaveLength(1);
    if (seen.value) expect(seen.value[0]).toBe(query);
  }
  if (newest) {
    const status = 'error' in newest.seen ? 'rejected' : 'fulfilled';
    expect(newest.seen.value).not.toBe(null);
    expect(store.get()).toMatchObject({ status, ...newest.seen });
  }
}

it('a store over any race and nesting ends with the newest run, whatever is called from inside', () =>
  check(fc.record({ layers, plans, script, throttle: fc.option(duration, { freq: 2 }) }), play));
