import { useEffect, useInsertionEffect, useState, useSyncExternalStore } from 'react';
import type { Uninferred } from '../core/types.js';
import type { OnePromiseNext, Task } from '../index.js';
import { taskStore } from '../store.js';
import type { TaskActions, TaskState } from '../store.js';
import { areSameArgs, snapshotArgs } from './args-snapshot.js';
import type { ArgsSnapshot } from './args-snapshot.js';
import { countRun, paced, resetCount } from './run-counter.js';
import type { RunCounter } from './run-counter.js';
import type { ArgsOf, GivenArgs, NoArgs, ResultOf, TypedArgs } from './types.js';
import { useOnLeave } from './use-on-leave.js';

/** Only effects write here, so a render that React throws away leaves no trace. */
interface Committed<Args extends unknown[], Result> extends RunCounter {
  _task?: Task<Args, Result>;
  /** The arguments that the store has been given. They lag behind while the component is hidden. */
  _appliedArgs?: ArgsSnapshot;
  /** The state in which hiding the component left a run that it cut short. */
  _cutShort?: TaskState<Result>;
}

/**
 * Gives the state of a task's newest run, and the actions of a store. Given `args`, it also runs on
 * mount and whenever they change by value; falsy `args` mean idle. Unmounting aborts.
 *
 * @example
 * const { status, value, reload } = useTask(fetchRows, [query]);
 */
export function useTask<Typed extends Task<never>>(
  task: Typed,
  args: TypedArgs<Typed>,
  next?: OnePromiseNext,
): TaskState<ResultOf<Typed>> & TaskActions<ArgsOf<Typed>, ResultOf<Typed>>;
/** Runs an inline task with `args`, from which its parameters get their types. */
export function useTask<Given extends unknown[], Result, Args extends unknown[] = Given>(
  task: Task<Args, Result>,
  args: GivenArgs<Given, Args> | NoArgs,
  next?: OnePromiseNext,
): TaskState<Result> & TaskActions<Args, Result>;
/** Gives the state of a task's newest run, and its actions. Without `args` it waits for `run`. */
export function useTask<Args extends unknown[], Result>(
  task: Task<Args, Result>,
  args?: Readonly<Uninferred<Args>> | null,
  next?: OnePromiseNext,
): TaskState<Result> & TaskActions<Args, Result>;
export function useTask<Args extends unknown[], Result>(
  task: Task<Args, Result>,
  args?: Readonly<Args> | NoArgs,
  next?: OnePromiseNext,
): TaskState<Result> & TaskActions<Args, Result> {
  if (args && !Array.isArray(args)) throw new TypeError('useTask: args must be an array');

  const [committed] = useState<Committed<Args, Result>>({ _runs: 0 });
  const [{ get, subscribe, ...actions }] = useState(() =>
    taskStore<Args, Result>((...taskArgs) => paced(committed, committed._task!)(...taskArgs), next),
  );
  const state = useSyncExternalStore(subscribe, get, get);
  const snapshot = args ? snapshotArgs(args, committed._appliedArgs) : undefined;

  // The store learns of new `args` only in an effect. Until then, show the state that it will have.
  const isBehind =
    !areSameArgs(snapshot, committed._appliedArgs) || (args && state === committed._cutShort);
  const shown = isBehind
    ? { status: args ? 'pending' : 'idle', value: args ? state.value : undefined }
    : state;

  // An insertion effect runs before every other effect, a child's too, and is silent on the server.
  useInsertionEffect(() => {
    committed._task = task;
  });

  useEffect(() => {
    const areNew = !areSameArgs(snapshot, committed._appliedArgs);
    committed._appliedArgs = snapshot;
    if (areNew && args) {
      countRun(committed);
      actions.run(...(args as Args));
    } else if (areNew) {
      actions.reset();
    } else if (args && get() === committed._cutShort) {
      actions.reload();
    } else if (shown.status !== 'pending') {
      // The hook is at rest.
      resetCount(committed);
    }
  });

  useOnLeave(() => {
    resetCount(committed);
    if (get().status !== 'pending') return;
    actions.abort();
    committed._cutShort = get();
  });

  return { ...(shown as TaskState<Result>), ...actions };
}
