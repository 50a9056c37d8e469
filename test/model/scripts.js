// What the model tests share: the way to generate a script of steps, and to check a property.
import fc from 'fast-check';
import { inject, vi } from 'vitest';
import { takeStrays } from '../support/strays.js';

/** The arbitrary for one kind of step. */
export const step = (kind, fields = {}) => fc.record({ kind: fc.constant(kind), ...fields });

export const oneOf = (...values) => fc.constantFrom(...values);

/**
 * Generates scripts. `actions(inside)` lists the steps that can also be taken from inside other
 * code, and `inside` is the arbitrary for a few of those. `pauses` only come between them.
 */
export function scriptsOf(actions, pauses) {
  const few = (inside) => fc.array(fc.oneof(...actions(inside)), { maxLength: 2 });
  const seldom = (steps) => fc.oneof({ weight: 2, arbitrary: fc.constant([]) }, steps);
  const inside = seldom(few(seldom(few(fc.constant([])))));
  return fc.record({
    steps: fc.array(fc.oneof(...actions(inside), ...pauses), { maxLength: 30, size: 'max' }),
    /** What a listener does each time it is called, until the list is used up. */
    reactions: fc.array(inside, { maxLength: 10 }),
  });
}

/** Picks an item, counted from the newest. */
export const pick = (items, age) => items.at(-1 - (age % items.length));

/** What a failed script leaves behind must not fail the shorter ones that are tried next. */
async function cleanUp() {
  await takeStrays();
  vi.clearAllTimers();
}

/** Checks a property. A failure prints its seed and the shortest script that shows it. */
export const check = (arbitrary, property) =>
  fc.assert(fc.asyncProperty(arbitrary, property).beforeEach(cleanUp), {
    ...inject('model'),
    includeErrorInReport: true,
  });
