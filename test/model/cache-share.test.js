import fc from 'fast-check';
import { cache } from 'one-promise-wins/tasks';
import { expect, it } from 'vitest';
import { listenersOn, manualContext, withFakeClock } from '../support/clock.js';
import { flush, manualTask, watch } from '../support/promises.js';
import { takeStrays } from '../support/strays.js';
import { check, oneOf, pick, step } from './scripts.js';

withFakeClock();

const [key, age] = [oneOf('a', 'b'), fc.nat(3)];
const scripts = fc.record({
  ttl: oneOf(0, Infinity),
  steps: fc.array(
    fc.oneof(
      { weight: 4, arbitrary: step('call', { key }) },
      { weight: 2, arbitrary: step('settle', { age, ends: oneOf('value', 'error') }) },
      { weight: 2, arbitrary: step('leave', { age }) },
      step('supersede', { age, key }),
      step('clear', { key: fc.option(key, { nil: undefined }) }),
    ),
    { maxLength: 50, size: 'max' },
  ),
});

async function play({ ttl, steps }) {
  const task = manualTask();
  const cached = cache(task, { ttl, share: true });
  const [calls, runs] = [[], []];
  /** For each key, the run that a call would join, or whose stored result it would get. */
  const offered = new Map();

  const withdraw = (run) => offered.get(run.key) === run && offered.delete(run.key);
  const staying = (run) => calls.filter((call) => call.run === run && !call.hasLeft);

  const performers = {
    call({ key }) {
      if (!offered.has(key)) {
        runs.push({ key, id: runs.length, isAborted: false });
        offered.set(key, runs.at(-1));
      }
      const context = manualContext();
      calls.push({ context, run: offered.get(key), seen: watch(cached(context, key)) });
    },
    settle({ age, ends }) {
      const run = pick(runs, age);
      if (!run || run.outcome) return;
      run.outcome = { [ends]: run.id };
      if (ends === 'error' || !ttl) withdraw(run);
      task.runs[run.id][ends === 'value' ? 'resolve' : 'reject'](run.id);
    },
    leave({ age }) {
      const call = pick(calls, age);
      if (call && !call.run.outcome) call.hasLeft = true;
      call?.context.abort('left');
    },
    supersede(action) {
      performers.leave(action);
      performers.call(action);
    },
    clear({ key }) {
      if (key) offered.delete(key);
      else offered.clear();
      cached.clear(...(key ? [key] : []));
    },
  };

  for (const action of steps) {
    performers[action.kind](action);
    await flush();
    for (const run of runs.filter((run) => !run.outcome && !staying(run).length)) {
      run.isAborted = true;
      withdraw(run);
    }
    expect(task.runs.map(({ signal }) => signal.aborted)).toEqual(runs.map((run) => run.isAborted));
  }

  const expected = ({ hasLeft, run }) => (hasLeft ? { error: 'left' } : (run.outcome ?? {}));
  expect(calls.map((call) => call.seen)).toEqual(calls.map(expected));
  const over = calls.filter(({ hasLeft, run }) => hasLeft || run.outcome);
  expect(over.filter(({ context }) => listenersOn(context.signal))).toEqual([]);
  expect(await takeStrays()).toEqual([]);
}

it('calls share a run, which ends with its last caller, and none reaches back past a clear', () =>
  check(scripts, play));
