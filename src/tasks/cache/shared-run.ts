import type { OnePromiseNextContext } from '../../index.js';
import { unlessAborted } from '../shared/unless-aborted.js';

/** One run that several calls wait for. */
export interface SharedRun<Result> {
  _callers: number;
  _controller: AbortController;
  _result?: Promise<Result>;
}

/**
 * Follows the run until `signal` aborts. The first caller starts it, with the run's own signal, and
 * the last one to leave aborts that.
 */
export const joinRun = <Result>(
  run: SharedRun<Result>,
  signal: AbortSignal,
  start: (context: OnePromiseNextContext) => Promise<Result>,
): Promise<Result> => {
  const join = (): Promise<Result> => {
    run._callers++;
    run._result ||= start({ signal: run._controller.signal });
    return run._result;
  };

  const leave = (): void => {
    run._callers--;
    if (!run._callers) run._controller.abort(signal.reason);
  };

  // A call is aborted just before the call that supersedes it starts, and that one may want the run.
  return unlessAborted(signal, join, () => queueMicrotask(leave));
};
