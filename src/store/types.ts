/** `value` is the last current result. It stays through later runs, failures and aborts. */
export type TaskState<Result> = Readonly<
  | { status: 'idle'; value: undefined; error?: undefined }
  | { status: 'pending'; value: Result | undefined; error?: undefined }
  | { status: 'fulfilled'; value: Result; error?: undefined }
  | { status: 'rejected'; value: Result | undefined; error: unknown }
  | { status: 'aborted'; value: Result | undefined; error?: undefined }
>;

export interface TaskActions<Args extends unknown[], Result> {
  /** Starts a run. Its promise gives `null` if the run is superseded, and may be ignored. */
  run: (...args: Args) => Promise<Result | null>;
  /** Turns `'pending'` into `'aborted'`, and otherwise does nothing. */
  abort: () => void;
  /** Aborts, returns to `'idle'` and drops the value. */
  reset: () => void;
  /** Promises the outcome of whichever run ends up newest. When idle, it waits for the first. */
  result: () => Promise<Result>;
}

export interface TaskStore<Args extends unknown[], Result> extends TaskActions<Args, Result> {
  /** Gives the state: one frozen object, the same until something changes. */
  get: () => TaskState<Result>;
  /** Calls the listener at once and on each change. Returns the function that unsubscribes. */
  subscribe: (listener: (state: TaskState<Result>) => void) => () => void;
}
