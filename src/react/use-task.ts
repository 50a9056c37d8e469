import { useEffect, useInsertionEffect, useState, useSyncExternalStore } from 'react';
import type { Uninferred } from '../core/types.js';
import type { OnePromiseNext, Task } from '../index.js';
import { taskStore } from '../store.js';
import type { TaskActions, TaskState } from '../store.js';
import { areSameArgs, snapshotArgs } from './args-snapshot.js';
import type { ArgsSnapshot } from './args-snapshot.js';
import type { ArgsOf, GivenArgs, ResultOf, TypedArgs } from './types.js';
import { useLoopGuard } from './use-loop-guard.js';
import { useOnLeave } from './use-on-leave.js';

/** Only effects write here, so a render that React throws away leaves no trace. */
interface Committed<Args extends unknown[], Result> {
  _task?: Task<Args, Result>;
  /** The arguments that the store has been given. They lag behind while the component is hidden. */
  _appliedArgs?: ArgsSnapshot;
  /** The state in which hiding the component left a run that it cut short. */
  _cutShort?: TaskState<Result>;
}

/**
 * Gives the state of a task's newest run, and the actions of a store. Given `args`, it also runs on
 * mount and whenever they change by value; `null` means idle. Unmounting aborts.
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
  args: GivenArgs<Given, Args> | null,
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
  args: Readonly<Args> | null = null,
  next?: OnePromiseNext,
): TaskState<Result> & TaskActions<Args, Result> {
  const [committed] = useState<Committed<Args, Result>>({});
  const [{ get, subscribe, ...actions }] = useState(() =>
    taskStore<Args, Result>((...taskArgs) => committed._task!(...taskArgs), next),
  );
  const state = useSyncExternalStore(subscribe, get, get);
  const snapshot = snapshotArgs(args, committed._appliedArgs);
  useLoopGuard(state, snapshot);

  // This kind runs before every other effect, a child's too, and is silent on the server.
  useInsertionEffect(() => {
    committed._task = task;
  });

  useEffect(() => {
    const areNew = !areSameArgs(snapshot, committed._appliedArgs);
    committed._appliedArgs = snapshot;
    if (areNew) {
      if (args) actions.run(...(args as Args));
      else actions.reset();
    } else if (args && get() === committed._cutShort) {
      actions.reload();
    }
  });

  useOnLeave(() => {
    if (get().status !== 'pending') return;
    actions.abort();
    committed._cutShort = get();
  });

  // When the effect above has work to do, give the state that the store is about to have.
  const isBehind =
    !areSameArgs(snapshot, committed._appliedArgs) || (args && state === committed._cutShort);
  const shown = isBehind
    ? { status: args ? 'pending' : 'idle', value: args ? state.value : undefined }
    : state;

  return { ...(shown as TaskState<Result>), ...actions };
}
