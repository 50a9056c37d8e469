/**
 * Gives a signal that aborts with the controller and with `outer`. The link outlasts the run, so an
 * abort of `outer` still stops a response's body that is downloading. `AbortSignal.any` makes such a
 * link without a listener. Where it is missing, each run leaves a listener on `outer`.
 */
export const linkedSignal = (controller: AbortController, outer: AbortSignal): AbortSignal => {
  const { signal } = controller;

  try {
    // Node's takes a polyfill's signal without a word, and then does not follow it.
    if (signal instanceof AbortSignal && outer instanceof AbortSignal) {
      return AbortSignal.any([signal, outer]);
    }
  } catch {
    // This runtime has none.
  }

  const follow = (): void => controller.abort(outer.reason);
  outer.addEventListener('abort', follow);
  signal.addEventListener('abort', () => outer.removeEventListener('abort', follow));
  if (outer.aborted) follow();
  return signal;
};
