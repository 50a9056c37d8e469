import { useEffect, useState } from 'react';
import type { DependencyList } from 'react';

type Cleanup = (controller: AbortController) => void;

/**
 * Runs a cleanup and then aborts, unless the cleanup declares a parameter for the controller. The
 * cleanup goes first, so that it can abort through the ref with a reason of its own.
 */
const cleanUp = (cleanup: Cleanup, controller: AbortController): void => {
  try {
    cleanup(controller);
  } finally {
    if (!cleanup.length) controller.abort();
  }
};

/**
 * Like `useEffect`, with a fresh signal for each run that aborts on re-run and unmount. A cleanup
 * function runs just before the abort. To decide for yourself whether to abort, write the cleanup as
 * `(controller) => …`. The effect may be async, but then it cannot return a cleanup. The hook
 * returns a ref to the controller.
 *
 * @example
 * useAbortableEffect(async (signal) => {
 *   const rows = await fetchRows({ signal }, query);
 *   if (!signal.aborted) setRows(rows);
 * }, [query]);
 */
export const useAbortableEffect = (
  effect: (signal: AbortSignal) => void | Cleanup | PromiseLike<unknown>,
  deps?: DependencyList,
): { current: AbortController } => {
  const [controllerRef] = useState(() => ({ current: new AbortController() }));

  useEffect(() => {
    const controller = new AbortController();
    controllerRef.current = controller;

    const returned = effect(controller.signal);
    if (typeof returned === 'function') return () => cleanUp(returned, controller);

    Promise.resolve(returned).catch((error: unknown) => {
      if (!controller.signal.aborted) throw error;
    });
    return () => controller.abort();
  }, deps);

  return controllerRef;
};
