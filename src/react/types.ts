import type { Uninferred } from '../core/types.js';
import type { Task } from '../index.js';

export type ArgsOf<Typed> = Typed extends Task<infer Args, unknown> ? Args : never;

export type ResultOf<Typed> = Typed extends Task<never, infer Result> ? Result : never;

/** Every falsy value means that there are no `args`, so `query && [query]` works. */
export type NoArgs = null | undefined | false | '' | 0 | 0n;

/** What a task's own type asks for. Nothing fits if the task has parameters without a type. */
export type TypedArgs<Typed> = [ArgsOf<Typed>] extends [never]
  ? never
  : Readonly<ArgsOf<Typed>> | NoArgs;

/** `Given`, which must fit `Args` unless the task takes none and only closes over them. */
export type GivenArgs<Given extends unknown[], Args extends unknown[]> = readonly [...Given] &
  (Args extends [] ? unknown : Readonly<Uninferred<Args>>);
