import type { OnePromiseNextContext } from '../../index.js';

/** Makes a signal that never aborts. */
export const calmSignal = (): AbortSignal => new AbortController().signal;

/** What stands in the place of a missing context is most likely the caller's first argument. */
const refuseContext = (): never => {
  throw new TypeError('A task takes the context first, so use wrapTask');
};

export const signalOf = (context: OnePromiseNextContext | undefined): AbortSignal =>
  context?.signal || refuseContext();

/** For a call that may not need its signal. Reading the signal would create it. */
export const checkContext = (context: unknown): void => {
  if (!('signal' in Object(context))) refuseContext();
};

/**
 * Why a signal aborted. The signals of older polyfills, such as `abort-controller`, do not say. The
 * helpers then reject with a plain `Error` named `'AbortError'`.
 */
export const reasonOf = ({
  reason = Object.assign(new Error('Aborted'), { name: 'AbortError' }),
}: AbortSignal): unknown => reason;
