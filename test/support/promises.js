/** Lets every promise reaction run, and Node report unhandled rejections. It is never faked. */
export const flush = () => new Promise((resolve) => setImmediate(resolve));

/** A promise that the test settles by hand. */
export function deferred() {
  const handle = {};
  handle.promise = new Promise((resolve, reject) => Object.assign(handle, { resolve, reject }));
  return handle;
}

export const never = () => new Promise(() => {});

/** An object that shows how far a promise is: `{}`, `{ value }` or `{ error }`. */
export function watch(promise) {
  const outcome = {};
  promise.then(
    (value) => (outcome.value = value),
    (error) => (outcome.error = error),
  );
  return outcome;
}

/** A task that ignores its signal. Each run lands in `task.runs`, to be settled by hand. */
export function manualTask() {
  const task = (context, ...args) => {
    const run = { ...deferred(), signal: context.signal, args };
    task.runs.push(run);
    return run.promise;
  };
  task.runs = [];
  return task;
}

/** A task that never answers, and rejects when it is aborted, as `fetch` does. */
export const untilAbort = ({ signal }) =>
  new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));

export const throwing = (error) => () => {
  throw error;
};

/** A callback for `next` that hands on both of its arguments. */
export const pair = (outcome, isCurrent) => [outcome, isCurrent];
