/**
 * The options of `onePromise`.
 *
 * @example
 * const options: OnePromiseOptions = { onChangeIsPending: (isPending) => console.log(isPending) };
 */
export interface OnePromiseOptions {
  /**
   * Gets each change of `next.isPending`, in a microtask: `true`, `false`, `true` and so on. It gets
   * `false` after the current call's callback, and before code that awaits the call. If it throws,
   * the error is uncaught, and the calls go on.
   */
  onChangeIsPending?: ((isPending: boolean) => void) | undefined;
}

/**
 * What a function given to `next` receives. It can be passed on, or spread, as `fetch` options.
 * It is a proxy, so copying its property descriptors loses the signal. If you freeze it, reading
 * `signal` throws.
 *
 * @example
 * const load = (context: OnePromiseNextContext) => fetchRows(context, query);
 */
export interface OnePromiseNextContext {
  /** Aborts if the call is superseded while it is pending. It is made on first read. */
  readonly signal: AbortSignal;
}

/**
 * A function that starts the work of one call.
 *
 * @example
 * const load: OnePromiseNextGetter<string[]> = (context) => fetchRows(context, query);
 */
export type OnePromiseNextGetter<Value = unknown> = (
  context: OnePromiseNextContext,
) => Value | PromiseLike<Value>;

/**
 * Work that takes the context first, then its own arguments.
 *
 * @example
 * const countRows: Task<[query: string], number> = async (context, query) =>
 *   (await fetchRows(context, query)).length;
 */
export type Task<Args extends unknown[] = [], Result = unknown, This = unknown> = (
  this: This,
  context: OnePromiseNextContext,
  ...args: Args
) => Result | PromiseLike<Result>;

/**
 * What `onePromise` returns: one race, which the newest call wins.
 *
 * @example
 * const next: OnePromiseNext = onePromise();
 */
export interface OnePromiseNext {
  /**
   * Starts a call and supersedes the one before. It works like `.then`, but each callback also
   * learns whether the call is still current. A call that is made inside a task, an abort listener
   * or a callback is the newer call, and wins.
   *
   * @example
   * next((context) => fetchRows(context, query), (rows, isCurrent) => isCurrent && show(rows));
   */
  <Value, Fulfilled = Awaited<Value>, Rejected = never>(
    input: ((context: OnePromiseNextContext) => Eventual<Value>) | Eventual<Value>,
    onFulfilled?: Callback<Awaited<Value>, Fulfilled>,
    onRejected?: Callback<unknown, Rejected>,
  ): Promise<Fulfilled | Rejected>;
  /** Whether a current call is unsettled. */
  readonly isPending: boolean;
  /** Aborts the current call and starts no other. It can serve as an event listener as it is. */
  readonly abort: () => void;
}

export type Callback<Outcome, Result> =
  ((outcome: Outcome, isCurrent: boolean) => Result | PromiseLike<Result>) | null | undefined;

/** A value or its promise. `Value` is inferred whole, so that a union of both kinds fits too. */
type Eventual<Value> = Value | PromiseLike<Uninferred<Value>>;

/** `NoInfer`, for TypeScript before 5.4. */
export type Uninferred<Type> = [Type][Type extends unknown ? 0 : never];
