import { onePromise } from './one-promise.js';
import type { OnePromiseNext } from './types.js';
import { wrap } from './wrap.js';

/**
 * A drop-in for the class of `seq-request`. All functions that one manager wraps share one race.
 *
 * @example
 * const search = new RequestManager().wrap(findRows);
 * const rows = await search('lisbon'); // null if a newer call came first
 */
export class RequestManager {
  private readonly _next: OnePromiseNext = onePromise();

  /** Makes a function whose superseded calls resolve to `null`. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- parameters without a type stay usable, as in seq-request
  wrap<Args extends any[], Result, This = unknown>(
    fn: (this: This, ...args: Args) => Result,
  ): (this: This, ...args: Args) => Promise<Awaited<Result> | null>;
  /** Makes a function whose superseded calls resolve to `null`, from an untyped one. */
  // eslint-disable-next-line @typescript-eslint/no-unsafe-function-type, @typescript-eslint/no-explicit-any -- the types of seq-request
  wrap(fn: Function): (...args: any[]) => Promise<any>;
  wrap(fn: () => unknown): () => Promise<unknown> {
    return wrap(fn, this._next);
  }
}
