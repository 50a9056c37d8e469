import type { OnePromiseNext } from '../../index.js';

type Controls = Pick<OnePromiseNext, 'isPending' | 'abort'>;

/** Gives a function the two members of a `next`. */
export const withControls = <Target extends object>(
  target: Target,
  isPending: () => boolean,
  abort: () => void,
): Target & Controls =>
  Object.defineProperty(Object.assign(target, { abort }), 'isPending', {
    get: isPending,
  }) as Target & Controls;
