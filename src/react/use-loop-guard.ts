import { useState } from 'react';
import { isSame } from '../arguments/is-same.js';
import type { Snapshot } from '../arguments/snapshot.js';

interface Seen {
  _snapshot: Snapshot;
  _changes: number;
  _clockReads?: number;
}

/** Each time the arguments have changed this often, they are tested. */
const SUSPECT_AFTER = 20;
/** The test has ten passes, because the component's own updates can change them for a few. */
const GIVE_UP_AFTER = 30;
/** Enough to see the clock tick, and a way out if it is a fake one. */
const MAX_CLOCK_READS = 100_000;

/**
 * Throws if the arguments differ in every render. Counting runs cannot tell that from fast typing or
 * a chain of pages, so the count only starts a test: React repeats the render, with the same
 * props and state, and arguments that change for a good reason then come out the same.
 */
export const useLoopGuard = (snapshot: Snapshot): void => {
  const [seen, renderAgain] = useState<Seen>({ _snapshot: snapshot, _changes: 0 });

  if (!isSame(snapshot, seen._snapshot)) seen._changes++;
  else if (seen._changes > SUSPECT_AFTER) seen._changes = 0;
  seen._snapshot = snapshot;

  if (seen._changes > SUSPECT_AFTER) {
    // `Date.now()` as an argument differs only in the next millisecond, so wait for that.
    // The count is a field because Rollup drops a loop that changes nothing outside it.
    const start = Date.now();
    seen._clockReads = 0;
    while (Date.now() === start && seen._clockReads < MAX_CLOCK_READS) seen._clockReads++;

    if (seen._changes > GIVE_UP_AFTER) {
      throw new Error('useTask: args change every render, try useMemo');
    }
    renderAgain(seen);
  }
};
