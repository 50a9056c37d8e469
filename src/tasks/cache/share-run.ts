import type { OnePromiseNextContext } from '../../index.js';
import { unlessAborted } from '../shared/unless-aborted.js';

/** Waits for a shared run, until the caller's signal aborts. */
export type Join<Outcome> = (signal: AbortSignal) => Promise<Outcome>;

/**
 * Lets many callers wait for one run. The first caller to join starts the run, which has a signal
 * of its own. The last caller to leave aborts that signal.
 */
export const shareRun = <Outcome>(
  start: (context: OnePromiseNextContext) => Promise<Outcome>,
): Join<Outcome> => {
  const controller = new AbortController();
  let outcome: Promise<Outcome> | undefined;
  let hasSettled: boolean | undefined;
  let callers = 0;

  return (signal) => {
    const enter = (): Promise<Outcome> => {
      callers++;
      outcome ||= start({ signal: controller.signal }).finally(() => {
        hasSettled = true;
      });
      return outcome;
    };

    const leave = (): void => {
      callers--;
      if (!callers && !hasSettled) controller.abort(signal.reason);
    };
    // A race aborts the old call just before it starts the new one, which may want this same run.
    // So an aborted caller leaves in a microtask, when the new call has joined.
    // The microtask comes from a promise, because Jest's fake timers replace `queueMicrotask`. With
    // that function, the run would not be aborted until the test advanced its clock.
    return unlessAborted(signal, enter, () => Promise.resolve().then(leave));
  };
};
