import fc from 'fast-check';
import { cache } from 'one-promise-wins/tasks';
import { expect, it, vi } from 'vitest';
import { listenersOn, manualContext, withFakeClock } from '../support/clock.js';
import { flush, manualTask, watch } from '../support/promises.js';
import { takeStrays } from '../support/strays.js';
import { cacheModel } from './cache-model.js';
import { check, oneOf, pick, step } from './scripts.js';

withFakeClock();

// Each makes a new object, and all are easy to mistake for one another.
const keys = [() => 1, () => '1', () => [1], () => ({ 0: 1 }), () => new Date(1)];
const key = fc.nat(keys.length - 1);
const age = fc.nat(3);

const scripts = fc.record({
  options: fc.record({ ttl: oneOf(0, 5, 20, Infinity), max: oneOf(0, 1, 2, 3, Infinity) }),
  steps: fc.array(
    fc.oneof(
      { weight: 8, arbitrary: step('call', { key }) },
      { weight: 6, arbitrary: step('settle', { age, ends: oneOf('value', 'value', 'error') }) },
      step('abort', { age }),
      step('clear', { key: fc.option(key, { nil: undefined }) }),
      step('clock', { ms: fc.nat(6) }),
    ),
    { maxLength: 60, size: 'max' },
  ),
});

async function play({ options, steps }) {
  const model = cacheModel(options);
  const task = manualTask();
  const cached = cache(task, options);
  const calls = [];
  const misses = [];
  let now = 0;

  const performers = {
    call({ key }) {
      const context = manualContext();
      const hit = model.find(key, now);
      const call = { context, expected: hit ?? {}, seen: watch(cached(context, keys[key]())) };
      calls.push(call);
      if (!hit) misses.push({ call, claim: model.claim(key), run: task.runs.at(-1) });
    },
    settle({ age, ends }) {
      const miss = pick(misses, age);
      if (!miss || miss.hasEnded) return;
      const outcome = misses.indexOf(miss);
      miss.hasEnded = true;
      miss.call.expected = { [ends]: outcome };
      miss.run[ends === 'value' ? 'resolve' : 'reject'](outcome);
      if (ends === 'value' && !miss.call.context.signal.aborted) {
        model.store(miss.claim, outcome, now);
      }
    },
    abort: ({ age }) => pick(misses, age)?.call.context.abort(),
    clear({ key }) {
      model.clear(key);
      cached.clear(...(key === undefined ? [] : [keys[key]()]));
    },
    clock({ ms }) {
      now += ms;
      vi.advanceTimersByTime(ms);
    },
  };

  for (const action of steps) {
    performers[action.kind](action);
    await flush();
  }

  expect(calls.map((call) => call.seen)).toEqual(calls.map((call) => call.expected));
  expect([task.runs.length, await takeStrays()]).toEqual([misses.length, []]);
  const over = misses.filter(({ hasEnded, run }) => hasEnded || run.signal.aborted);
  expect(over.filter(({ run }) => listenersOn(run.signal))).toEqual([]);
}

it('a cache that many callers share agrees with the model', () => check(scripts, play));
