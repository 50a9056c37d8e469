import { useEffect, useInsertionEffect, useState } from 'react';
import type { TaskState } from '../store.js';
import { isSameArg } from './args-snapshot.js';
import type { Snapshot } from './args-snapshot.js';

/** What the commits so far have shown. Only effects write here. */
interface Seen {
  _state?: TaskState<unknown>;
  _args: Snapshot[];
  /** If the last change of state was an answer: for each argument, whether it was new then. */
  _newWithAnswer: boolean[];
  _strikes: number;
}

const MAX_STRIKES = 10;

/**
 * Throws if an argument is new in every render. Counting runs cannot tell that from typing or a
 * drag. But when an answer is rendered with a new argument, its run changes the state, and that is
 * rendered before any input can come. If the same argument is new again then, it is a strike. An
 * answer that is rendered with unchanged arguments clears the strikes.
 */
export const useLoopGuard = (state: TaskState<unknown>, args: Snapshot[] = []): void => {
  const [seen] = useState<Seen>({ _args: [], _newWithAnswer: [], _strikes: 0 });

  // This kind sees every commit. Preact runs the other kind once a frame, with input in between.
  useInsertionEffect(() => {
    if (state !== seen._state) {
      const isAnswer = state.status !== 'pending';
      const areNew = args.map((argument, index) => !isSameArg(argument, seen._args[index]));
      if (areNew.some((isNew, index) => isNew && seen._newWithAnswer[index])) seen._strikes++;
      if (isAnswer && !areNew.includes(true)) seen._strikes = 0;
      seen._newWithAnswer = isAnswer ? areNew : [];
    }
    seen._state = state;
    seen._args = args;
  });

  // Not from the effect above: showing an error is an update, which React forbids in there.
  useEffect(() => {
    if (seen._strikes > MAX_STRIKES) {
      throw new Error('useTask: args change every render, try useMemo');
    }
  });
};
