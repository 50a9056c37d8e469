import { useEffect, useState } from 'react';
import type { DependencyList } from 'react';
import { checkType } from '../options/checks.js';

type Cleanup = (controller: AbortController) => void;

/**
 * Like `useEffect`, with a fresh signal for each run that aborts on re-run and unmount. A cleanup
 * function gets the controller, and runs just before the abort. The effect may be async, but then it
 * cannot return a cleanup. The hook returns a ref to the controller.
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
  options: {
    /** With `false`, the hook never aborts by itself. On by default. */
    abortOnCleanup?: boolean | undefined;
  } = {},
): { current: AbortController } => {
  checkType('useAbortableEffect: options', options, 'object');
  const { abortOnCleanup = true } = options;
  checkType('useAbortableEffect: abortOnCleanup', abortOnCleanup, 'boolean');

  const [controllerRef] = useState(() => ({ current: new AbortController() }));

  useEffect(() => {
    const controller = new AbortController();
    controllerRef.current = controller;

    const returned = effect(controller.signal);
    Promise.resolve(returned).catch((error: unknown) => {
      if (!controller.signal.aborted) throw error;
    });

    return () => {
      try {
        // The cleanup goes first, so that it can abort with a reason of its own.
        if (typeof returned === 'function') returned(controller);
      } finally {
        if (abortOnCleanup) controller.abort();
      }
    };
  }, deps);

  return controllerRef;
};
