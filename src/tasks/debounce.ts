import type { Task } from '../index.js';
import { checkTimer, checkType } from '../options/checks.js';
import { reasonOf, signalOf } from './shared/signals.js';
import { startStopwatch } from './shared/stopwatch.js';
import type { AsyncTask } from './shared/types.js';

/**
 * The options of `debounce`.
 *
 * @example
 * const options: DebounceOptions = { leading: true };
 */
export interface DebounceOptions {
  /** Starts a call at once if it follows `ms` of quiet. Off by default. */
  leading?: boolean | undefined;
}

/**
 * What `debounce` returns: a task whose wait can be ended.
 *
 * @example
 * const debouncedRows: DebouncedTask<[query: string], string[]> = debounce(fetchRows, 300);
 */
export type DebouncedTask<Args extends unknown[], Result, This = unknown> = AsyncTask<
  Args,
  Result,
  This
> & {
  /** Starts every waiting call now. It can serve as an event listener as it is. */
  flush: () => void;
};

/**
 * Makes a task wait `ms` before it runs. A call that is superseded meanwhile never runs it.
 *
 * @example
 * const debouncedRows = debounce(fetchRows, 300);
 * const search = wrapTask(debouncedRows);
 * input.onblur = debouncedRows.flush;
 */
export const debounce = <Args extends unknown[], Result, This = unknown>(
  task: Task<Args, Result, This>,
  ms: number,
  options: DebounceOptions = {},
): DebouncedTask<Args, Result, This> => {
  checkType('debounce: task', task, 'function');
  checkTimer('debounce: ms', ms);
  checkType('debounce: options', options, 'object');
  const { leading } = options;

  let sinceLastCall = (): number => Infinity;
  /** For each waiting call, the function that ends its wait. */
  const waits = new Set<() => void>();

  /** It starts the run inside `flush`, not a microtask later, when a new call could still drop it. */
  const runAfterWait = (signal: AbortSignal, run: () => Promise<Result>): Promise<Result> =>
    new Promise((resolve, reject) => {
      const endWait = (): void => {
        if (!waits.delete(endWait)) return;
        clearTimeout(timer);
        signal.removeEventListener('abort', endWait);
        if (signal.aborted) reject(reasonOf(signal));
        else resolve(run());
      };
      const timer = setTimeout(endWait, ms);
      signal.addEventListener('abort', endWait);
      waits.add(endWait);
    });

  // Over a copy: a call that one of these tasks makes has a wait of its own.
  const flush = (): void => [...waits].forEach((endWait) => endWait());

  const debounced: AsyncTask<Args, Result, This> = async function (context, ...args) {
    const signal = signalOf(context);
    const startsAtOnce = leading && sinceLastCall() >= ms;
    sinceLastCall = startStopwatch();
    // A call that still waits has a late timer, and must not be overtaken.
    if (startsAtOnce) flush();

    if (signal.aborted) throw reasonOf(signal);
    const run = async (): Promise<Result> => task.call(this, context, ...args);
    return startsAtOnce ? run() : runAfterWait(signal, run);
  };

  return Object.assign(debounced, { flush });
};
