/**
 * The state of a store. `value` is the last current result. It stays through later runs, failures
 * and aborts.
 *
 * @example
 * const countRows = (state: TaskState<string[]>) => state.value?.length ?? 0;
 */
export type TaskState<Result> = Readonly<
  | { status: 'idle'; value: undefined; error?: undefined }
  | { status: 'pending'; value: Result | undefined; error?: undefined }
  | { status: 'fulfilled'; value: Result; error?: undefined }
  | { status: 'rejected'; value: Result | undefined; error: unknown }
  | { status: 'aborted'; value: Result | undefined; error?: undefined }
>;

/**
 * What a store and `useTask` can be told to do. None of these functions needs a `this`.
 *
 * @example
 * const { run, reload }: TaskActions<[query: string], string[]> = taskStore(fetchRows);
 */
export interface TaskActions<Args extends unknown[], Result> {
  /** Starts a run. Its promise gives `null` if the run is superseded, and may be ignored. */
  run: (...args: Args) => Promise<Result | null>;
  /** Runs again with the arguments of the newest run. With none since the start or a reset, it gives `null`. */
  reload: () => Promise<Result | null>;
  // A method, so that a store of a narrower result still fits where one of a wider result is taken.
  /** Supersedes any run, and makes the state `'fulfilled'` with this value. */
  setValue(this: void, value: Result): void;
  /** Turns `'pending'` into `'aborted'`, and otherwise does nothing. */
  abort: () => void;
  /** Aborts, returns to `'idle'` and drops the value. */
  reset: () => void;
  /** Promises the outcome of whichever run ends up newest. When idle, it waits for the first. */
  result: () => Promise<Result>;
}

/**
 * What `taskStore` returns.
 *
 * @example
 * const search: TaskStore<[query: string], string[]> = taskStore(fetchRows);
 */
export interface TaskStore<Args extends unknown[], Result> extends TaskActions<Args, Result> {
  /** Gives the state: one frozen object, the same until something changes. */
  get: () => TaskState<Result>;
  /**
   * Calls the listener at once and on each change. Returns the function that unsubscribes. A listener
   * may call the store's functions, and every listener still gets every state in order. If a listener
   * throws, the error is uncaught, and the other listeners go on.
   */
  subscribe: (listener: (state: TaskState<Result>) => void) => () => void;
}
