import type { Uninferred } from '../../core/types.js';
import type { OnePromiseNextContext, Task } from '../../index.js';
import { checkAmount, checkType } from '../shared/checks.js';
import { signalOf } from '../shared/signals.js';
import type { AsyncTask } from '../shared/types.js';
import { unlessAborted } from '../shared/unless-aborted.js';
import { findEntry, storeEntry } from './entries.js';
import type { Entries } from './entries.js';
import { toId } from './id.js';
import { dismiss, enter, joinRun } from './loads.js';
import type { Load, Loads } from './loads.js';

/**
 * The options of `cache`.
 *
 * @example
 * const options: CacheOptions<[id: number]> = { ttl: 60_000, share: true };
 */
export interface CacheOptions<Args extends unknown[]> {
  /** For how many milliseconds after it arrived a result is used: 30,000 by default, or `Infinity`. */
  ttl?: number | undefined;
  /** How many entries are kept: 100 by default, or `Infinity`. */
  max?: number | undefined;
  /** Turns the arguments into plain data that identifies their entry. */
  key?: ((...args: Args) => unknown) | undefined;
  /** Lets calls with the same key join one run. Off by default. */
  share?: boolean | undefined;
}

/**
 * What `cache` returns: a task whose entries can be dropped.
 *
 * @example
 * const cachedRows: CachedTask<[query: string], string[]> = cache(fetchRows);
 */
export type CachedTask<Args extends unknown[], Result, This = unknown> = AsyncTask<
  Args,
  Result,
  This
> & {
  /** Drops the entry for these arguments or, given none, all entries. */
  clear: (...args: Args | []) => void;
};

/**
 * Remembers a task's results by its arguments. It never stores a failure, an aborted run's
 * result, or a result that was under way during a `clear`.
 *
 * @example
 * const cachedRows = cache(fetchRows, { ttl: 60_000, share: true });
 * const search = wrapTask(cachedRows);
 * cachedRows.clear('lisbon');
 */
export const cache = <Args extends unknown[], Result, This = unknown>(
  task: Task<Args, Result, This>,
  options: CacheOptions<Uninferred<Args>> = {},
): CachedTask<Args, Result, This> => {
  checkType('cache: task', task, 'function');
  checkType('cache: options', options, 'object');
  const { ttl = 30_000, max = 100, key = (...args: Args) => args, share = false } = options;
  checkAmount('cache: ttl', ttl);
  checkAmount('cache: max', max);
  checkType('cache: key', key, 'function');
  checkType('cache: share', share, 'boolean');

  const entries: Entries<Result> = new Map();
  const loads: Loads<Result> = new Map();
  const symbols = new Map<symbol, number>();
  let runCount = 0;

  const idOf = (args: Args): string => toId(key(...args), symbols);

  /** Arguments can change into something that has no id, which must not fail their run. */
  const tryIdOf = (args: Args): string | undefined => {
    try {
      return idOf(args);
    } catch {
      return undefined;
    }
  };

  const answer = async (
    self: This,
    context: OnePromiseNextContext,
    args: Args,
    mayJoin: boolean,
  ): Promise<Result> => {
    const id = idOf(args);
    const entry = findEntry(entries, id, ttl);
    if (entry) return entry._result;

    const signal = signalOf(context);
    const load: Load<Result> = (mayJoin && loads.get(id)) || {
      _callers: new Set(),
      _newestStored: 0,
    };
    /** It stays 0 if this call joins the run of another. */
    let runNumber = 0;

    const run = async (runContext: OnePromiseNextContext): Promise<Result> => {
      runNumber = ++runCount;
      const promise = task.call(self, runContext, ...args);
      // Taken only now: what the task did to its arguments before it first waited is no change.
      const idAtStart = tryIdOf(args);
      const result = await promise;

      const isWanted = loads.get(id) === load && (share || !signal.aborted);
      if (tryIdOf(args) !== idAtStart) {
        load._isSpoiled = true;
      } else if (isWanted && runNumber > load._newestStored) {
        load._newestStored = runNumber;
        storeEntry(entries, id, result, ttl, max);
      }
      return result;
    };

    // An aborted call that shares leaves a microtask later, when its successor has had time to join.
    // Any other leaves at once, because its run may never settle.
    const leave = enter(loads, id, load, signal, !share);
    const outcome = share ? unlessAborted(signal, () => joinRun(load, run)) : run(context);
    const result = await outcome.finally(leave);

    // Each call that joined a spoiled run makes its own. Joining again could form a chain.
    return load._isSpoiled && !runNumber ? answer(self, context, args, false) : result;
  };

  const cached: AsyncTask<Args, Result, This> = function (context, ...args) {
    return answer(this, context, args, true);
  };

  const clear = (...args: Args | []): void => {
    if (args.length) {
      const id = idOf(args as Args);
      entries.delete(id);
      dismiss(loads, id);
    } else {
      entries.clear();
      symbols.clear();
      loads.forEach((_load, id) => dismiss(loads, id));
    }
  };

  return Object.assign(cached, { clear });
};
