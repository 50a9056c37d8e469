import { onePromise } from '../index.js';
import type { OnePromiseNext } from '../index.js';
import { checkType } from '../options/checks.js';
import { withControls } from './shared/with-controls.js';

/**
 * The options of `perKey`.
 *
 * @example
 * const options: PerKeyOptions<number> = { onChangeIsPending: (isPending, id) => console.log(id, isPending) };
 */
export interface PerKeyOptions<Key> {
  /** Gets each change of a key's `isPending`, in a microtask, and that key. */
  onChangeIsPending?: ((isPending: boolean, key: Key) => void) | undefined;
}

/**
 * What `perKey` returns: a race for each key.
 *
 * @example
 * const nextFor: NextFor<number> = perKey();
 */
export interface NextFor<Key> {
  /** Gives the `next` of this key's race. It may be kept, and holds on to nothing but the key. */
  (key: Key): OnePromiseNext;
  /** Whether any key is pending. */
  readonly isPending: boolean;
  /** Aborts the current call of every key. It can serve as an event listener as it is. */
  readonly abort: () => void;
}

/**
 * Starts a race for each key, so that a call supersedes only calls with the same key. Keys compare
 * as a `Map`'s do, and an idle key holds no memory.
 *
 * @example
 * const nextFor = perKey();
 * nextFor('left pane')(
 *   (context) => fetchRows(context, query),
 *   (rows, isCurrent) => isCurrent && show(rows),
 * );
 */
export const perKey = <Key = unknown>(options: PerKeyOptions<Key> = {}): NextFor<Key> => {
  checkType('perKey: options', options, 'object');
  const { onChangeIsPending = () => {} } = options;
  checkType('perKey: onChangeIsPending', onChangeIsPending, 'function');

  /** The races of the keys that are pending, or were a moment ago. */
  const races = new Map<Key, OnePromiseNext>();

  const isKeyPending = (key: Key): boolean => !!races.get(key)?.isPending;

  const startRace = (key: Key): OnePromiseNext =>
    onePromise({
      onChangeIsPending(isPending) {
        // This comes a microtask after the change, so the key may be busy again.
        if (!isKeyPending(key)) races.delete(key);
        onChangeIsPending(isPending, key);
      },
    });

  // The race is looked up on each use, because a caller may keep this for longer than it lives.
  const nextFor = (key: Key): OnePromiseNext =>
    withControls(
      (...args: Parameters<OnePromiseNext>) => {
        const race = races.get(key) || startRace(key);
        races.set(key, race);
        return race(...args);
      },
      () => isKeyPending(key),
      () => races.get(key)?.abort(),
    ) as OnePromiseNext;

  const isAnyPending = (): boolean => {
    for (const [key, race] of races) {
      if (race.isPending) return true;
      // So that asking once for each of many keys that ended together passes each only once.
      races.delete(key);
    }
    return false;
  };

  // Over a copy, so that it ends even if abort listeners keep adding keys.
  const abortAll = (): void => [...races.values()].forEach((race) => race.abort());

  return withControls(nextFor, isAnyPending, abortAll);
};
