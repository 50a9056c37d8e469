import fc from 'fast-check';
import { wrapTask } from 'one-promise-wins';
import { debounce, perKey } from 'one-promise-wins/tasks';
import { expect, it, vi } from 'vitest';
import { withFakeClock } from '../support/clock.js';
import { flush, watch } from '../support/promises.js';
import { check, oneOf, step } from './scripts.js';

withFakeClock();

const WAIT = 5;
const race = oneOf('left', 'right');
const scripts = fc.array(
  fc.oneof(
    { weight: 3, arbitrary: step('call', { race }) },
    step('abort', { race }),
    step('flush'),
    step('microtask'),
    step('clock', { ms: fc.nat(WAIT) }),
  ),
  { maxLength: 40, size: 'max' },
);

async function play(steps) {
  const [started, expected, outcomes] = [[], [], []];
  const debounced = debounce((_, id) => started.push(id), WAIT);
  const nextFor = perKey();
  /** The calls that wait, oldest first. */
  let waiting = [];

  function startThose(isDue) {
    expected.push(...waiting.filter(isDue).map(({ id }) => id));
    waiting = waiting.filter((call) => !isDue(call));
  }
  const drop = (race) => (waiting = waiting.filter((call) => call.race !== race));

  const performers = {
    call({ race }) {
      const id = outcomes.length;
      drop(race).push({ id, race, dueAt: Date.now() + WAIT });
      outcomes.push(watch(wrapTask(debounced, nextFor(race))(id)));
    },
    abort({ race }) {
      drop(race);
      nextFor(race).abort();
    },
    flush() {
      startThose(() => true);
      debounced.flush();
    },
    clock({ ms }) {
      vi.advanceTimersByTime(ms);
      startThose(({ dueAt }) => dueAt <= Date.now());
    },
  };

  for (const action of [...steps, { kind: 'flush' }]) {
    if (action.kind === 'microtask') await null;
    else performers[action.kind](action);
    expect([started, vi.getTimerCount()]).toEqual([expected, waiting.length]);
  }
  await flush();
  expect(outcomes.filter((outcome) => !('value' in outcome))).toEqual([]);
}

it('a debounced call starts once, at its time or at a flush, unless it was superseded first', () =>
  check(scripts, play));
