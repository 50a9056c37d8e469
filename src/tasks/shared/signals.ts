import type { OnePromiseNextContext } from '../../index.js';

/** Gives the context's signal, or explains what a caller who passed no context should do. */
export const signalOf = (context: OnePromiseNextContext | undefined): AbortSignal => {
  const signal = context?.signal;
  if (!signal) throw new TypeError('A task takes the context first, so use wrapTask');
  return signal;
};

/** Makes a signal that never aborts. */
export const calmSignal = (): AbortSignal => new AbortController().signal;

/** Like `signalOf`, but takes `{}` and `{ signal: undefined }` as a context that never aborts. */
export const lenientSignalOf = (context: OnePromiseNextContext | undefined): AbortSignal =>
  context?.constructor === Object && Object.keys(context).every((name) => name === 'signal')
    ? context.signal || calmSignal()
    : signalOf(context);

/** Why a signal aborted. The signals of older polyfills do not say. */
export const reasonOf = ({
  reason = Object.assign(new Error('Aborted'), { name: 'AbortError' }),
}: AbortSignal): unknown => reason;
