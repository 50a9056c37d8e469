import fc from 'fast-check';
import { OnePromiseAbortError, onePromise } from 'one-promise-wins';
import { perKey, throttled } from 'one-promise-wins/tasks';
import { expect, it, vi } from 'vitest';
import { listenersOn, withFakeClock } from '../support/clock.js';
import { deferred, flush, watch } from '../support/promises.js';
import { takeStrays } from '../support/strays.js';
import { raceModel } from './race-model.js';
import { check, oneOf, pick, scriptsOf, step } from './scripts.js';

withFakeClock();

const age = fc.nat(3);
const scripts = scriptsOf(
  (inside) => [
    {
      weight: 3,
      arbitrary: step('call', {
        input: oneOf('function', 'function', 'promise', 'thenable', 'value', 'returns', 'throws'),
        handling: oneOf('callbacks', 'callbacks', 'awaited', 'ignored'),
        readsSignal: fc.boolean(),
        inFunction: inside,
        inAbortListener: inside,
        inCallback: inside,
      }),
    },
    { weight: 2, arbitrary: step('settle', { age, ends: oneOf('value', 'error') }) },
    step('readSignal', { age }),
    step('abort'),
  ],
  [step('microtask'), step('flush'), step('clock', { ms: fc.nat(4) })],
);

const isFunction = ({ input }) => ['function', 'returns', 'throws'].includes(input);

/** Plays a script on a race and on the model, and compares the two at each point that code can see. */
async function play({ steps, reactions }, createRace, ms) {
  const model = raceModel(ms);
  const calls = [];
  const flags = [];
  const next = createRace({
    onChangeIsPending(isPending) {
      flags.push(isPending);
      perform(reactions[flags.length - 1]);
    },
  });

  // A throw in here would become a call's outcome, so differences are collected instead.
  const differences = [];
  const compare = (what, actual, expected) =>
    actual === expected || differences.push({ what, actual, expected });

  function perform(actions = []) {
    for (const action of [...actions, { kind: 'nothing' }]) {
      compare('isPending', next.isPending, model.isPending());
      for (const { id, signal, hasLost = false } of calls) {
        if (signal) compare(`signal of ${id} aborted`, signal.aborted, hasLost);
      }
      performers[action.kind](action);
    }
  }

  function settle(call, ends) {
    if (!call?.handle || call.ends) return;
    call.ends = ends;
    call.handle[ends === 'value' ? 'resolve' : 'reject'](call.id);
  }

  function readSignal(call) {
    if (!call?.context || call.signal) return;
    call.signal = call.context.signal;
    call.signal.addEventListener('abort', () => perform(call.inAbortListener), { once: true });
  }

  function makeInput(call) {
    if (['value', 'returns', 'throws'].includes(call.input)) {
      call.ends = call.input === 'throws' ? 'error' : 'value';
    } else {
      call.handle = deferred();
      call.handle.promise.catch(() => {});
    }
    const promise = call.handle?.promise;
    if (call.input === 'thenable') return { then: promise.then.bind(promise) };
    if (!isFunction(call)) return promise ?? call.id;

    return (context) => {
      compare(`${call.id} may start`, !call.context && call.hasStarted, true);
      call.context = context;
      if (call.readsSignal) readSignal(call);
      perform(call.inFunction);
      // With no callback to tell it, the model learns of the end from the reaction just before next's.
      const tellModel = () => model.settle(call);
      if (call.handling !== 'callbacks') (promise ?? Promise.resolve()).then(tellModel, tellModel);
      if (call.input === 'throws') throw call.id;
      return promise ?? call.id;
    };
  }

  const performers = {
    call(action) {
      const call = { ...action, id: calls.length };
      // Only a callback tells exactly when these end.
      if (ms || !isFunction(call)) call.handling = 'callbacks';
      const callback = (ends) => (outcome, isCurrent) => {
        compare(`${call.id} is current`, isCurrent, !call.hasLost);
        model.settle(call);
        perform(call.inCallback);
        return { [ends]: outcome };
      };
      const callbacks = call.handling === 'callbacks' ? ['value', 'error'].map(callback) : [];
      calls.push(call);
      model.call(call);
      const promise = next(makeInput(call), ...callbacks);
      if (call.handling !== 'ignored') call.seen = watch(promise);
    },
    settle: ({ age, ends }) => settle(pick(calls, age), ends),
    readSignal: ({ age }) => readSignal(pick(calls, age)),
    abort() {
      model.abort();
      next.abort();
    },
    clock({ ms }) {
      for (let passed = 0; passed < ms; passed++) {
        model.passMillisecond();
        vi.advanceTimersByTime(1);
      }
    },
    nothing() {},
  };

  function expectedOutcome({ id, ends, handling, hasStarted, hasLost }) {
    if (!hasStarted) return hasLost ? { value: { error: expect.any(OnePromiseAbortError) } } : {};
    if (!ends) return {};
    return handling === 'callbacks' ? { value: { [ends]: id } } : { [ends]: id };
  }

  async function flushAndCompare() {
    await flush();
    const watched = calls.filter((call) => call.seen);
    expect(differences).toEqual([]);
    expect(watched.map((call) => call.seen)).toEqual(watched.map(expectedOutcome));
    expect(flags).toEqual(model.flags);
  }

  for (const action of steps) {
    if (action.kind === 'microtask') await null;
    else if (action.kind === 'flush') await flushAndCompare();
    else perform([action]);
  }
  do {
    calls.forEach((call) => settle(call, 'value'));
    performers.clock({ ms });
    await flushAndCompare();
  } while (model.isPending());

  const loud = calls.filter((call) => !call.seen && call.hasWon && call.ends === 'error');
  const strays = (await takeStrays()).map(({ unhandled }) => unhandled);
  expect(new Set(strays)).toEqual(new Set(loud.map((call) => call.id)));
  expect([next.isPending, flags.length % 2, vi.getTimerCount()]).toEqual([false, 0, 0]);
  // The one listener is this test's own.
  expect(calls.filter(({ signal }) => signal && listenersOn(signal) > 1)).toEqual([]);
}

/** The `next` of one key. Each call to it comes with calls and aborts for keys that look alike. */
function keyAmongOthers({ onChangeIsPending }) {
  const nextFor = perKey({
    onChangeIsPending: (isPending, key) => key === 1 && onChangeIsPending(isPending),
  });
  const kept = nextFor(1);
  function next(...args) {
    nextFor('1')('other');
    const result = nextFor(1)(...args);
    nextFor([1]).abort();
    return result;
  }
  return Object.defineProperties(next, {
    isPending: { get: () => kept.isPending },
    abort: { value: kept.abort },
  });
}

it('onePromise agrees with the model', () =>
  check(scripts, (script) => play(script, onePromise, 0)));

it('throttled agrees with the model', () =>
  check(scripts, (script) => play(script, (options) => throttled(3, options), 3)));

it('the race of one key agrees with the model, whatever other keys do', () =>
  check(scripts, (script) => play(script, keyAmongOthers, 0)));
