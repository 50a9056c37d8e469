// The advised order and each part of it, with several races on one record.
import fc from 'fast-check';
import { onePromise } from 'one-promise-wins';
import { expect, it, vi } from 'vitest';
import { tick, withFakeClock } from '../support/clock.js';
import { takeStrays } from '../support/strays.js';
import { duration, nest, plannedTask, plans } from './nestings.js';
import { check, oneOf, step } from './scripts.js';

withFakeClock();

const maybe = (layer) => fc.option(layer, { freq: 3 });
const layers = fc
  .tuple(
    maybe(step('cache')),
    maybe(step('debounce', { ms: duration, leading: fc.boolean() })),
    step('serial'),
    maybe(step('retry', { retries: fc.nat(2), delay: duration })),
    maybe(step('timeout', { ms: duration })),
  )
  .map((layers) => layers.filter(Boolean));

const race = oneOf(0, 1, 2);
const steps = fc.array(
  fc.oneof(
    { weight: 5, arbitrary: step('write', { race }) },
    { weight: 4, arbitrary: step('clock', { ms: duration }) },
    step('stall', { ms: duration }),
    step('abort', { race }),
  ),
  { maxLength: 25, size: 'max' },
);

/** How and when an attempt ends, by its plan. */
function expectedEnd(runs, index, { layers, plans }) {
  const { query, startedAt, abortedAt } = runs[index];
  const { ms, fails } = plans[index % plans.length];
  const limit = layers.find(({ kind }) => kind === 'timeout')?.ms;
  if (abortedAt !== undefined) return { error: 'TimeoutError', at: startedAt + limit };
  return { [fails ? 'error' : 'value']: `${query} ${index}`, at: startedAt + ms };
}

async function play({ layers, plans, steps }) {
  const task = plannedTask(plans, () => performance.now());
  const put = nest(layers, task);
  const races = [onePromise(), onePromise(), onePromise()];
  const writes = [];

  const performers = {
    write({ race }) {
      const write = { id: writes.length };
      const note = (ends) => (outcome, isCurrent) => {
        write.end = { [ends]: outcome.name ?? outcome, at: performance.now() };
        write.isCurrent = isCurrent;
      };
      writes.push(write);
      races[race]((context) => put(context, write.id), note('value'), note('error'));
    },
    clock: ({ ms }) => tick(ms),
    // Time passes, but no timer gets to fire.
    stall: ({ ms }) => vi.setSystemTime(Date.now() + ms),
    abort: ({ race }) => races[race].abort(),
  };
  for (const action of steps) await performers[action.kind](action);
  await vi.runAllTimersAsync();

  const { runs } = task;
  const sent = runs.map(({ query }) => query);
  expect(sent).toEqual(sent.toSorted((left, right) => left - right));
  const ends = runs.map((_run, index) => expectedEnd(runs, index, { layers, plans }));
  expect(runs.filter((run, index) => run.startedAt < ends[index - 1]?.at)).toEqual([]);

  for (const { id, end, isCurrent } of writes) {
    if (sent.includes(id)) expect(end).toEqual(ends[sent.lastIndexOf(id)]);
    else expect([end.error, isCurrent]).toEqual(['AbortError', false]);
  }
  expect([races.filter((next) => next.isPending), await takeStrays()]).toEqual([[], []]);
}

it("the last write lands last, and a started write's call settles with it", () =>
  check(fc.record({ layers, plans, steps }), play));
