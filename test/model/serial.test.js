import fc from 'fast-check';
import { perKey, serial } from 'one-promise-wins/tasks';
import { expect, it } from 'vitest';
import { withFakeClock } from '../support/clock.js';
import { deferred, flush, watch } from '../support/promises.js';
import { takeStrays } from '../support/strays.js';
import { check, oneOf, pick, scriptsOf, step } from './scripts.js';

withFakeClock();

const [key, race] = [oneOf(1, '1', NaN), oneOf('left', 'right', 'top')];
const scripts = scriptsOf(
  (inside) => [
    { weight: 4, arbitrary: step('call', { key, race, inTask: inside }) },
    { weight: 3, arbitrary: step('settle', { age: fc.nat(3), ends: oneOf('value', 'error') }) },
    step('abort', { race }),
  ],
  [step('microtask'), step('microtask'), step('flush')],
);

const isRunning = (call) => call.signal && !call.ends;
const isWaiting = (call) => !call.signal && !call.isSuperseded;

async function play({ steps }) {
  const calls = [];
  const faults = [];
  const nextFor = perKey();
  const withKeyOf = ({ key }) => calls.filter((other) => Object.is(other.key, key));

  const put = serial(
    ({ signal }, call) => {
      if (!isWaiting(call)) faults.push(`${call.id} ran twice, or though it was superseded`);
      if (withKeyOf(call).some(isRunning)) faults.push(`${call.id} overlapped another run`);
      if (withKeyOf(call).find(isWaiting) !== call) faults.push(`${call.id} jumped the queue`);
      call.signal = signal;
      perform(call.inTask);
      return call.promise;
    },
    { key: (call) => call.key },
  );

  function supersede(race) {
    for (const call of calls) {
      if (call.race === race && !call.hasWon) call.isSuperseded = true;
    }
  }

  function settle(call, ends) {
    if (!call) return;
    call.ends = ends;
    call[ends === 'value' ? 'resolve' : 'reject'](call.id);
  }

  const performers = {
    call(action) {
      const call = { ...action, ...deferred(), id: calls.length };
      const note = (ends) => (outcome, isCurrent) => {
        call.hasWon = isCurrent;
        return { [ends]: outcome.name ?? outcome };
      };
      supersede(call.race);
      calls.push(call);
      const task = (context) => put(context, call);
      call.seen = watch(nextFor(call.race)(task, note('value'), note('error')));
    },
    settle: ({ age, ends }) => settle(pick(calls.filter(isRunning), age), ends),
    abort({ race }) {
      supersede(race);
      nextFor(race).abort();
    },
  };
  const perform = (actions) => actions.forEach((action) => performers[action.kind](action));

  function expectedOutcome(call) {
    if (call.ends) return { value: { [call.ends]: call.id } };
    return isRunning(call) || isWaiting(call) ? {} : { value: { error: 'AbortError' } };
  }

  async function flushAndCompare() {
    await flush();
    const heldUpByNothing = calls.filter(
      (call) => isWaiting(call) && !withKeyOf(call).some(isRunning),
    );
    expect([faults, heldUpByNothing]).toEqual([[], []]);
    expect(calls.map((call) => call.seen)).toEqual(calls.map(expectedOutcome));
  }

  for (const action of steps) {
    if (action.kind === 'microtask') await null;
    else if (action.kind === 'flush') await flushAndCompare();
    else perform([action]);
  }
  do {
    settle(calls.find(isRunning), 'value');
    await flushAndCompare();
  } while (calls.some(isRunning));

  expect(calls.filter((call) => !call.isSuperseded && !call.hasWon)).toEqual([]);
  expect(calls.filter((call) => call.signal?.aborted)).toEqual([]);
  expect([nextFor.isPending, await takeStrays()]).toEqual([false, []]);
}

it('runs of one serial key never overlap, keys never wait for each other, and the last call runs', () =>
  check(scripts, play));
