import type { OnePromiseNextContext } from '../../index.js';

/** Makes a signal that never aborts. */
export const calmSignal = (): AbortSignal => new AbortController().signal;

/**
 * Gives the context's signal. A context without one is most likely the caller's first argument, so
 * it gets an error. The exceptions are `{}` and `{ signal: undefined }`, which never abort.
 * TypeScript refuses those two, and `debounce` and `retry` hand them to the task as they are.
 */
export const signalOf = (context: OnePromiseNextContext | undefined): AbortSignal => {
  if (context?.signal) return context.signal;
  const isEmpty =
    context?.constructor === Object && Object.keys(context).every((name) => name === 'signal');
  if (!isEmpty) throw new TypeError('A task takes the context first, so use wrapTask');
  return calmSignal();
};

/**
 * Why a signal aborted. The signals of older polyfills, such as `abort-controller`, do not say. The
 * helpers then reject with a plain `Error` named `'AbortError'`.
 */
export const reasonOf = ({
  reason = Object.assign(new Error('Aborted'), { name: 'AbortError' }),
}: AbortSignal): unknown => reason;
