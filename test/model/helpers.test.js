import fc from 'fast-check';
import { onePromise, wrapTask } from 'one-promise-wins';
import { expect, it, vi } from 'vitest';
import { listenersOn, tick, withFakeClock } from '../support/clock.js';
import { takeStrays } from '../support/strays.js';
import { cacheModel } from './cache-model.js';
import { layers, nest, plannedTask, plans } from './nestings.js';
import { check, oneOf } from './scripts.js';

withFakeClock();

/**
 * Works out a nesting's timeline by arithmetic, with no promise, timer or signal. A model task takes
 * its query, its start and the time at which it is aborted. It gives its end, or nothing if the
 * abort comes first.
 */
function timelineModel(layers, plans) {
  const model = { runs: [], hasTie: false };
  const isInTime = (at, abortAt) => {
    model.hasTie ||= at === abortAt;
    return at < abortAt;
  };

  function task(query, startedAt, abortAt) {
    const { ms, fails } = plans[model.runs.length % plans.length];
    const end = {
      at: startedAt + ms,
      [fails ? 'error' : 'value']: `${query} ${model.runs.length}`,
    };
    const ends = isInTime(end.at, abortAt);
    model.runs.push({ query, startedAt, abortedAt: ends ? undefined : abortAt });
    return ends && end;
  }

  const helpers = {
    abortable: (inner) => inner,
    cache(inner, options) {
      const entries = cacheModel(options);
      return (query, at, abortAt) => {
        const hit = entries.find(query, at);
        const end = hit ? { ...hit, at } : inner(query, at, abortAt);
        if (!hit && end.value) entries.store(entries.claim(query), end.value, end.at);
        return end;
      };
    },
    debounce(inner, { ms, leading }) {
      let lastCallAt = -Infinity;
      return (query, at, abortAt) => {
        const startAt = leading && at - lastCallAt >= ms ? at : at + ms;
        lastCallAt = at;
        return isInTime(startAt, abortAt) && inner(query, startAt, abortAt);
      };
    },
    retry: (inner, { retries, delay }) =>
      function attempt(query, at, abortAt, left = retries) {
        const end = inner(query, at, abortAt);
        if (!end.error || !left) return end;
        return (
          isInTime(end.at + delay, abortAt) && attempt(query, end.at + delay, abortAt, left - 1)
        );
      },
    timeout:
      (inner, { ms }) =>
      (query, at, abortAt) =>
        inner(query, at, Math.min(abortAt, at + ms)) ||
        (isInTime(at + ms, abortAt) && { at: at + ms, error: 'TimeoutError' }),
  };

  model.call = layers.reduceRight((inner, layer) => helpers[layer.kind](inner, layer), task);
  return model;
}

// A step makes a call or, with no query, aborts. The next step comes `gap` later.
const steps = fc.array(
  fc.record({ query: oneOf('a', 'b', 'a', 'b', undefined), gap: fc.integer({ min: 1, max: 500 }) }),
  { minLength: 1, maxLength: 8 },
);

async function play({ layers, plans, steps }) {
  const model = timelineModel(layers, plans);
  const task = plannedTask(plans);
  const next = onePromise();
  const search = wrapTask(nest(layers, task), next);
  const [seen, expected] = [[], []];

  for (const [index, { query, gap }] of steps.entries()) {
    if (query) {
      const abortAt = index < steps.length - 1 ? Date.now() + gap : Infinity;
      expected[index] = model.call(query, Date.now(), abortAt) || null;
      search(query).then(
        (value) => (seen[index] = value && { at: Date.now(), value }),
        (error) => (seen[index] = { at: Date.now(), error: error.name ?? error }),
      );
    } else {
      next.abort();
    }
    await tick(gap);
  }
  // Only the task's own timers may outlast the last call, and those end within the longest plan.
  while (next.isPending) await vi.advanceTimersToNextTimerAsync();
  if (plans.some((plan) => !plan.heedsSignal)) await tick(Math.max(...plans.map(({ ms }) => ms)));

  expect([await takeStrays(), vi.getTimerCount()]).toEqual([[], 0]);
  expect([...task.signals].filter(listenersOn)).toEqual([]);
  expect(Object.keys(seen)).toEqual(Object.keys(expected));
  // Two things that are due in the same millisecond may come in either order.
  if (!model.hasTie) expect([seen, task.runs]).toEqual([expected, model.runs]);
}

it('any nesting of helpers follows the timeline of the model', () =>
  check(fc.record({ layers, plans, steps }), play));
