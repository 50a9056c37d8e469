import { useEffect, useInsertionEffect, useState, useSyncExternalStore } from 'react';
import type { Uninferred } from '../core/types.js';
import type { Task } from '../index.js';
import { taskStore } from '../store.js';
import type { TaskActions, TaskState } from '../store/types.js';
import { isSame } from './is-same.js';

/**
 * Gives the state of a task's newest run, with `run`, `abort`, `reset` and `result`. Given `args`,
 * it also runs on mount and whenever they change by value; `null` means idle. Unmounting aborts.
 *
 * @example
 * const { status, value, run } = useTask(fetchRows, [query]);
 */
export const useTask = <Args extends unknown[], Result>(
  task: Task<Args, Result>,
  args: Readonly<Uninferred<Args>> | null = null,
): TaskState<Result> & TaskActions<Args, Result> => {
  /** Only effects write here, so a render that React throws away leaves no trace. */
  const [committed] = useState({ _args: null as typeof args, _task: task });
  const [{ get, subscribe, ...actions }] = useState(() =>
    taskStore<Args, Result>((...taskArgs) => committed._task(...taskArgs)),
  );
  const state = useSyncExternalStore(subscribe, get, get);

  // This kind runs before every other effect, a child's too, and is silent on the server.
  useInsertionEffect(() => {
    committed._task = task;
  });

  useEffect(() => {
    if (!isSame(args, committed._args)) {
      committed._args = args;
      if (args) actions.run(...(args as Args));
      else actions.reset();
    }
  });

  useEffect(
    () => () => {
      // StrictMode mounts the same component again, and then its arguments must count as new.
      committed._args = null;
      actions.abort();
    },
    [],
  );

  // With new arguments the store is one effect behind, so give the state that it is about to have.
  const shown = isSame(args, committed._args)
    ? state
    : { status: args ? 'pending' : 'idle', value: args ? state.value : undefined };

  return { ...(shown as TaskState<Result>), ...actions };
};
