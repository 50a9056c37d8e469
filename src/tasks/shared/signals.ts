import type { OnePromiseNextContext } from '../../index.js';

/** Makes a signal that never aborts. */
export const calmSignal = (): AbortSignal => new AbortController().signal;

/**
 * Gives the context's signal. `{}` and `{ signal: undefined }` are contexts that never abort.
 * Anything else without a signal is most likely the caller's first argument.
 */
export const signalOf = (context: OnePromiseNextContext | undefined): AbortSignal => {
  if (context?.signal) return context.signal;
  const isEmpty =
    context?.constructor === Object && Object.keys(context).every((name) => name === 'signal');
  if (!isEmpty) throw new TypeError('A task takes the context first, so use wrapTask');
  return calmSignal();
};

/** Why a signal aborted. The signals of older polyfills do not say. */
export const reasonOf = ({
  reason = Object.assign(new Error('Aborted'), { name: 'AbortError' }),
}: AbortSignal): unknown => reason;
