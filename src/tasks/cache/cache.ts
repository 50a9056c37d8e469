import type { Uninferred } from '../../core/types.js';
import type { OnePromiseNextContext, Task } from '../../index.js';
import { checkAmount, checkType } from '../../options/checks.js';
import { checkContext, signalOf } from '../shared/signals.js';
import type { AsyncTask } from '../shared/types.js';
import { addClaim, claimsOn, withdrawClaims } from './claims.js';
import type { Claims } from './claims.js';
import { createEntries } from './entries.js';
import { toId } from './id.js';
import type { Id } from './id.js';
import { noThis } from './no-this.js';
import { shareRun } from './share-run.js';
import type { Join } from './share-run.js';
import type { CachedTask, CacheOptions } from './types.js';
import { objectsIn, watchKey } from './watch-key.js';

/** What a run found. */
interface Finding<Result> {
  _result: Result;
  /** False if the arguments may have changed during the run, so the result may belong to another id. */
  _fitsId: boolean;
}

/** A way to get a result that the cache does not hold. */
type OnMiss<Args, Result> = (
  id: Id,
  context: OnePromiseNextContext,
  args: Args,
) => Promise<{ _result: Result }>;

/**
 * Remembers a task's results by its arguments. It never stores a failure, an aborted run's
 * result, or a result that was under way during a `clear`. Nor does it store one if it cannot tell
 * whether the arguments changed during the run. An older call never overwrites a newer call's entry.
 * The task gets no `this`.
 *
 * @example
 * const cachedRows = cache(fetchRows, { ttl: 60_000, share: true });
 * const search = wrapTask(cachedRows);
 * cachedRows.clear('lisbon');
 */
export const cache = <Args extends unknown[], Result>(
  task: Task<Args, Result>,
  options: CacheOptions<Uninferred<Args>> = {},
): CachedTask<Args, Result> => {
  checkType('cache: task', task, 'function');
  checkType('cache: options', options, 'object');
  const { ttl = 30_000, max = 100, key, share = false } = options;
  checkAmount('cache: ttl', ttl);
  checkAmount('cache: max', max);
  if (key !== undefined) checkType('cache: key', key, 'function');
  checkType('cache: share', share, 'boolean');

  let entries = createEntries<Result>(ttl, max);
  const claims: Claims<Finding<Result>> = new Map();
  const symbols = new Map<symbol, number>();

  const keyOf = (args: Args): unknown[] => (key ? [key(...args)] : args);
  const idOf = (args: Args): Id => toId(keyOf(args), symbols);

  /** Runs the task under the given context, and stores its result unless that is out of date. */
  const run = async (
    id: Id,
    context: OnePromiseNextContext,
    args: Args,
    join?: Join<Finding<Result>>,
  ): Promise<Finding<Result>> => {
    const claim = addClaim(claims, id, signalOf(context), join);
    try {
      // The task may take an object out of its arguments, or put it in a class instance. The key then
      // no longer shows a change to that object, so the objects are listed first, and watched too.
      const objects = objectsIn(keyOf(args));
      const promise = task.call(noThis(), context, ...args);
      // Watched only from here: what a task does to its own arguments before it waits is no change.
      const isKeyUnchanged = watchKey(() => [...keyOf(args), ...objects]);
      const finding = { _result: await promise, _fitsId: isKeyUnchanged() };
      if (finding._fitsId && claim._isHeld()) {
        withdrawClaims(claims, id, claim);
        entries._store(id, finding._result);
      }
      return finding;
    } finally {
      claim._withdraw();
    }
  };

  /** Starts a run that later calls can join, and waits for it. */
  const startSharedRun: OnMiss<Args, Result> = (id, context, args) => {
    const join: Join<Finding<Result>> = shareRun((sharedContext) =>
      run(id, sharedContext, args, join),
    );
    return join(signalOf(context));
  };

  /** Joins the run that is under way for this id, or starts one if there is none. */
  const joinSharedRun: OnMiss<Args, Result> = async (id, context, args) => {
    const claim = [...claimsOn(claims, id)].find((each) => each._isHeld());
    if (!claim) return startSharedRun(id, context, args);

    const finding = await claim._join!(signalOf(context));
    if (finding._fitsId) return finding;

    // The result is of no use, so start a new run, and do not join. If all callers joined again,
    // a task that always changes its arguments would serve them one after another.
    const idNow = idOf(args);
    return entries._find(idNow) || startSharedRun(idNow, context, args);
  };

  const cached: AsyncTask<Args, Result> = async (context, ...args) => {
    checkContext(context);
    const id = idOf(args);
    const onMiss = share ? joinSharedRun : run;
    const found = entries._find(id) || (await onMiss(id, context, args));
    return found._result;
  };

  const clear = (...args: Args | []): void => {
    if (args.length) {
      const id = idOf(args as Args);
      entries._drop(id);
      withdrawClaims(claims, id);
    } else {
      entries = createEntries(ttl, max);
      symbols.clear();
      for (const id of claims.keys()) withdrawClaims(claims, id);
    }
  };

  return Object.assign(cached, { clear });
};
