import fc from 'fast-check';
import { OnePromiseAbortError, onePromise } from 'one-promise-wins';
import { taskStore } from 'one-promise-wins/store';
import { expect, it } from 'vitest';
import { withFakeClock } from '../support/clock.js';
import { deferred, flush, never, watch } from '../support/promises.js';
import { takeStrays } from '../support/strays.js';
import { check, oneOf, pick, scriptsOf, step } from './scripts.js';

withFakeClock();

/** The states that a store should go through. On each run it notes `hasWon`. */
function storeModel() {
  const history = [{ status: 'idle', value: undefined }];
  let current;
  let newestArgument;

  function moveTo(status, fields) {
    const last = history.at(-1);
    const state = { status, value: last.value, ...fields };
    if (status !== last.status || state.value !== last.value) history.push(state);
    if (status !== 'pending') current = undefined;
  }

  return {
    history,
    run(run) {
      current = run;
      newestArgument = run.argument;
      moveTo('pending');
    },
    argumentOfReload: () => newestArgument,
    setValue: (value) => moveTo('fulfilled', { value }),
    settle(run) {
      if (run !== current) return;
      run.hasWon = true;
      moveTo(run.ends === 'value' ? 'fulfilled' : 'rejected', { [run.ends]: run.id });
    },
    abort: () => current && moveTo('aborted'),
    reset() {
      newestArgument = undefined;
      moveTo('idle', { value: undefined });
    },
    /** What `result()` should give, if it was called when the history had this length. */
    resultFrom(length) {
      const from = history[length - 1].status === 'idle' ? length : length - 1;
      const end = history.slice(from).find(({ status }) => status !== 'pending');
      if (!end) return {};
      if (end.status === 'fulfilled') return { value: end.value };
      return { error: end.status === 'rejected' ? end.error : expect.any(OnePromiseAbortError) };
    },
  };
}

const age = fc.nat(3);
const scripts = scriptsOf(
  (inside) => [
    { weight: 3, arbitrary: step('run', { inTask: inside, inAbortListener: inside }) },
    { weight: 3, arbitrary: step('settle', { age, ends: oneOf('value', 'error') }) },
    step('reload', { inTask: inside, inAbortListener: inside }),
    step('setValue', { value: oneOf('x', 'y') }),
    step('subscribe', { throws: fc.boolean() }),
    step('unsubscribe', { age }),
    step('result'),
    step('abort'),
    step('reset'),
  ],
  [step('microtask'), step('flush'), step('flush'), step('outside', { takesOver: fc.boolean() })],
);

async function play({ steps, reactions }) {
  const model = storeModel();
  const { history } = model;
  const [runs, subscriptions, results, thrown, looks] = [[], [], [], [], []];
  const reactionsLeft = [...reactions];
  const next = onePromise();

  /** The runs whose task has yet to start. One that an abort listener makes starts first. */
  const starting = [];

  const store = taskStore(({ signal }, argument) => {
    const run = starting.pop();
    looks.push([argument, run.argument]);
    signal.addEventListener('abort', () => perform(run.inAbortListener));
    perform(run.inTask);
    // The model learns of the end from the reaction just before the store's.
    const tellModel = () => model.settle(run);
    run.promise.then(tellModel, tellModel);
    return run.promise;
  }, next);

  function perform(actions = []) {
    for (const action of actions) {
      performers[action.kind](action);
      looks.push([store.get(), history.at(-1)]);
    }
  }

  function settle(run, ends) {
    if (!run || run.ends) return;
    run.ends = ends;
    run[ends === 'value' ? 'resolve' : 'reject'](run.id);
  }

  function start(action, argument, call) {
    const run = { ...action, ...deferred(), id: runs.length, argument };
    runs.push(run);
    starting.push(run);
    model.run(run);
    const promise = call(argument);
    // Every other promise is ignored, which must raise no unhandled rejection.
    if (run.id % 2) run.seen = watch(promise);
  }

  const performers = {
    run: (action) => start(action, `argument ${runs.length}`, store.run),
    reload(action) {
      const argument = model.argumentOfReload();
      if (argument) start(action, argument, () => store.reload());
      else runs.push({ ends: 'nothing', seen: watch(store.reload()) });
    },
    setValue({ value }) {
      model.setValue(value);
      store.setValue(value);
    },
    settle: ({ age, ends }) => settle(pick(runs, age), ends),
    subscribe({ throws }) {
      const subscription = { from: history.length - 1, states: [] };
      subscription.unsubscribe = store.subscribe((state) => {
        perform(reactionsLeft.shift());
        // Noted last, so that a listener which was called inside itself shows up as a wrong order.
        subscription.states.push(state);
        if (!throws) return;
        thrown.push({ uncaught: state });
        throw state;
      });
      subscriptions.push(subscription);
    },
    unsubscribe({ age }) {
      const subscription = pick(subscriptions, age);
      subscription?.unsubscribe();
      if (subscription) subscription.until ??= history.length;
    },
    result: () => results.push({ length: history.length, seen: watch(store.result()) }),
    abort() {
      model.abort();
      store.abort();
    },
    reset() {
      model.reset();
      store.reset();
    },
    outside({ takesOver }) {
      model.abort();
      if (takesOver) next(never);
      else next.abort();
    },
  };

  for (const action of [{ kind: 'subscribe' }, ...steps]) {
    if (action.kind === 'microtask') await null;
    else if (action.kind === 'flush') await flush();
    else perform([action]);
  }
  do {
    runs.forEach((run) => settle(run, 'value'));
    await flush();
  } while (runs.some((run) => !run.ends));

  expect(await takeStrays()).toEqual(thrown);
  expect(store.get().status).not.toBe('pending');
  expect(looks.map(([actual]) => actual)).toStrictEqual(looks.map(([, expected]) => expected));
  for (const { from, until, states } of subscriptions) {
    // One that left may have missed the states that were still on their way.
    const end = until ? Math.min(until, from + states.length) : history.length;
    expect(states).toStrictEqual(history.slice(from, end));
  }
  for (const { length, seen } of results) expect(seen).toEqual(model.resultFrom(length));
  for (const { seen, hasWon, ends, id } of runs) {
    if (seen) expect(seen).toEqual(hasWon ? { [ends]: id } : { value: null });
  }
}

it('the store agrees with the model', () => check(scripts, play));
