import type { AsyncTask } from '../shared/types.js';

/**
 * The options of `cache`.
 *
 * @example
 * const options: CacheOptions<[id: number]> = { ttl: 60_000, share: true };
 */
export interface CacheOptions<Args extends unknown[]> {
  /**
   * For how many milliseconds after it arrived a result is used: 30,000 by default, or `Infinity`.
   * Expired entries are dropped when a new result is saved, not by a timer. The time also runs out
   * while a laptop sleeps.
   */
  ttl?: number | undefined;
  /** How many entries are kept: 100 by default, or `Infinity`. */
  max?: number | undefined;
  /** Turns the arguments into plain data that identifies their entry. */
  key?: ((...args: Args) => unknown) | undefined;
  /**
   * Lets calls with the same key join one run. Off by default. A superseded caller rejects at once.
   * If the newer call has the same key, the run goes on. A call that the task itself causes before its
   * first `await` can start another run.
   */
  share?: boolean | undefined;
}

/**
 * What `cache` returns: a task whose entries can be dropped.
 *
 * @example
 * const cachedRows: CachedTask<[query: string], string[]> = cache(fetchRows);
 */
export type CachedTask<Args extends unknown[], Result> = AsyncTask<Args, Result> & {
  /** Drops the entry for these arguments or, given none, all entries. */
  clear: (...args: Args | []) => void;
};
