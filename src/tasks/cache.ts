import type { Uninferred } from '../core/types.js';
import type { Task } from '../index.js';
import { toKey } from './cache-key.js';
import { checkAmount, checkType } from './checks.js';
import { createLru } from './lru.js';
import type { AsyncTask } from './types.js';

interface CacheOptions<Args extends unknown[]> {
  /** For how many milliseconds after it arrived a result is used: 30,000 by default, or `Infinity`. */
  ttl?: number | undefined;
  /** How many entries are kept: 100 by default, or `Infinity`. */
  max?: number | undefined;
  /** Turns the arguments into plain data that identifies their entry. */
  key?: ((...args: Args) => unknown) | undefined;
}

interface Clearable<Args extends unknown[]> {
  /** Drops the entry for these arguments or, given none, all entries. */
  clear: (...args: Args | []) => void;
}

interface Entry<Result> {
  result: Result;
  expiresAt: number;
}

/** A run that may still store its result, as the function that takes this right away. */
type Claim = () => void;

/**
 * Remembers a task's results by its arguments. It never stores a failure, an aborted call's
 * result, or a result that was under way during a `clear`.
 *
 * @example
 * const cachedRows = cache(fetchRows, { ttl: 60_000 });
 * const search = wrapTask(cachedRows);
 * cachedRows.clear('lisbon');
 */
export const cache = <Args extends unknown[], Result, This = unknown>(
  task: Task<Args, Result, This>,
  options: CacheOptions<Uninferred<Args>> = {},
): AsyncTask<Args, Result, This> & Clearable<Args> => {
  checkType('cache: task', task, 'function');
  checkType('cache: options', options, 'object');
  const { ttl = 30_000, max = 100, key = (...args: Args) => args } = options;
  checkAmount('cache: ttl', ttl);
  checkAmount('cache: max', max);
  checkType('cache: key', key, 'function');

  let entries = createLru<Entry<Result>>(max);
  /** The claims on each entry, oldest first. */
  const claimsById = new Map<string, Set<Claim>>();
  const symbols = new Map<symbol, number>();

  const cached: AsyncTask<Args, Result, This> = async function (context, ...args) {
    const id = toKey(key(...args), symbols);
    const entry = entries.get(id);
    if (entry && performance.now() < entry.expiresAt) return entry.result;
    entries.remove(id);

    const { signal } = context;
    const claims = claimsById.get(id) ?? new Set();
    const withdraw: Claim = () => {
      signal.removeEventListener('abort', withdraw);
      if (claims.delete(withdraw) && !claims.size) claimsById.delete(id);
    };
    if (!signal.aborted) {
      claimsById.set(id, claims.add(withdraw));
      signal.addEventListener('abort', withdraw);
    }

    try {
      const result = await task.call(this, context, ...args);
      if (claims.has(withdraw)) {
        entries.set(id, { result, expiresAt: performance.now() + ttl });
        for (const withdrawOlder of claims) {
          if (withdrawOlder === withdraw) break;
          withdrawOlder();
        }
      }
      return result;
    } finally {
      withdraw();
    }
  };

  const withdrawAll = (claims?: Set<Claim>): void => claims?.forEach((withdraw) => withdraw());

  const clear = (...args: Args | []): void => {
    if (args.length) {
      const id = toKey(key(...(args as Args)), symbols);
      entries.remove(id);
      withdrawAll(claimsById.get(id));
    } else {
      entries = createLru(max);
      claimsById.forEach(withdrawAll);
      symbols.clear();
    }
  };

  return Object.assign(cached, { clear });
};
