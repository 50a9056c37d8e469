import { useEffect, useState } from 'react';
import type { DependencyList } from 'react';

type Cleanup = (controller: AbortController) => void;

/**
 * Like `useEffect`, with a fresh signal for each run that aborts on re-run and unmount. If the
 * effect returns a cleanup function, that gets the controller and decides instead. The effect may
 * be async, but then it cannot return a cleanup. The hook returns a ref to the controller.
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
    if (typeof returned === 'function') return () => returned(controller);

    Promise.resolve(returned).catch((error: unknown) => {
      if (!controller.signal.aborted) throw error;
    });
    return () => controller.abort();
  }, deps);

  return controllerRef;
};
