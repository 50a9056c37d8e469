import type { Uninferred } from '../../core/types.js';
import type { OnePromiseNextContext, Task } from '../../index.js';
import { findEntry, storeEntry } from './entries.js';
import type { Entries } from './entries.js';
import { toId } from './id.js';
import { addClaim, withdrawClaims } from './loads.js';
import type { Load, Loads } from './loads.js';
import { checkAmount, checkType } from '../shared/checks.js';
import { joinRun } from './shared-run.js';
import { signalOf } from '../shared/signals.js';
import type { AsyncTask } from '../shared/types.js';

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
  const loads: Loads<Args, Result> = new Map();
  const symbols = new Set<symbol>();

  const idOf = (args: Args): string => toId(key(...args), symbols);

  /** Arguments that changed before a waiting task read them give the result of another entry. */
  const stillHasId = (args: Args, id: string): boolean => {
    try {
      return idOf(args) === id;
    } catch {
      return false;
    }
  };

  const cached: AsyncTask<Args, Result, This> = async function (context, ...args) {
    const id = idOf(args);
    const entry = findEntry(entries, id, ttl);
    if (entry) return entry._result;

    const load: Load<Args, Result> = loads.get(id) || {
      _claims: new Set(),
      _args: args,
      _callers: 0,
      _controller: new AbortController(),
    };

    const run = async (runContext: OnePromiseNextContext): Promise<Result> => {
      const claim = addClaim(loads, id, load, signalOf(runContext));
      try {
        const result = await task.call(this, runContext, ...args);
        if (load._claims.has(claim) && stillHasId(args, id)) {
          storeEntry(entries, id, result, max);
          withdrawClaims(load, claim);
        }
        return result;
      } finally {
        claim._withdraw();
      }
    };

    if (!share) return run(context);
    const result = await joinRun(load, signalOf(context), run);
    const isOurs = load._args === args || stillHasId(load._args, id);
    return isOurs ? result : cached.call(this, context, ...args);
  };

  const clear = (...args: Args | []): void => {
    if (args.length) {
      const id = idOf(args as Args);
      entries.delete(id);
      withdrawClaims(loads.get(id));
    } else {
      entries.clear();
      symbols.clear();
      loads.forEach((load) => withdrawClaims(load));
    }
  };

  return Object.assign(cached, { clear });
};
