// The public surface, spelled out. A program written against it must keep compiling, so a change
// that makes this file fail is a break, unless it only adds.
import * as main from 'one-promise-wins';
import * as react from 'one-promise-wins/react';
import * as store from 'one-promise-wins/store';
import * as tasks from 'one-promise-wins/tasks';
import { expectTypeOf, it } from 'vitest';

type Context = { readonly signal: AbortSignal };
type Maybe<Type> = Type | undefined;
type Eventual<Value> = Value | PromiseLike<Value>;
type Args = [id: number];
type Task = (this: unknown, context: Context, id: number) => Eventual<Date>;
type Helped = (this: unknown, context: Context, id: number) => Promise<Date>;
type Wrapped = (this: unknown, id: number) => Promise<Date | null>;
type Next = main.OnePromiseNext;

it('the main entry', () => {
  expectTypeOf<main.OnePromiseNextContext>().toEqualTypeOf<Context>();
  expectTypeOf<main.OnePromiseNextGetter<Date>>().toEqualTypeOf<
    (context: Context) => Eventual<Date>
  >();
  expectTypeOf<main.Task<Args, Date>>().toEqualTypeOf<Task>();
  expectTypeOf<main.OnePromiseOptions>().toEqualTypeOf<{
    onChangeIsPending?: (isPending: boolean) => void;
  }>();
  expectTypeOf(main.onePromise).toEqualTypeOf<(options?: main.OnePromiseOptions) => Next>();

  const next = main.onePromise();
  expectTypeOf(next).toBeFunction();
  type Callback<Outcome, Result> =
    ((outcome: Outcome, isCurrent: boolean) => Eventual<Result>) | null;
  expectTypeOf<Parameters<typeof next<Date, string, number>>>().toEqualTypeOf<
    [
      input: ((context: Context) => Eventual<Date>) | Eventual<Date>,
      onFulfilled?: Callback<Date, string>,
      onRejected?: Callback<unknown, number>,
    ]
  >();
  expectTypeOf<ReturnType<typeof next<Date, string, number>>>().toEqualTypeOf<
    Promise<string | number>
  >();
  expectTypeOf<Pick<Next, keyof Next>>().toEqualTypeOf<{
    readonly isPending: boolean;
    readonly abort: () => void;
  }>();

  expectTypeOf(main.wrap<Args, Date>).toEqualTypeOf<
    (fn: (this: unknown, id: number) => Date, next?: Next) => Wrapped
  >();
  expectTypeOf(main.wrapTask<Args, Date>).toEqualTypeOf<
    (task: (this: unknown, context: Context, id: number) => Date, next?: Next) => Wrapped
  >();
  expectTypeOf(
    new main.RequestManager().wrap((id: number) => new Date(id)),
  ).toEqualTypeOf<Wrapped>();
  expectTypeOf(main.OnePromiseAbortError).constructorParameters.toEqualTypeOf<[message?: string]>();
  expectTypeOf(new main.OnePromiseAbortError()).toExtend<Error>();
});

it('the task helpers', () => {
  type Of<Helper extends (...args: never[]) => unknown> = [Parameters<Helper>, ReturnType<Helper>];
  type RetryOptions = {
    retries?: number;
    delay?: number | ((attempt: number, error: unknown) => number);
    when?: (error: unknown, attempt: number) => Eventual<boolean>;
  };
  type SerialOptions = { key?: (id: number) => unknown };
  type CacheOptions = { ttl?: number; max?: number; key?: SerialOptions['key']; share?: boolean };

  expectTypeOf<Of<typeof tasks.abortable<Args, Date>>>().toEqualTypeOf<[[Task], Helped]>();
  expectTypeOf<Of<typeof tasks.timeout<Args, Date>>>().toEqualTypeOf<[[Task, number], Helped]>();
  expectTypeOf<Of<typeof tasks.debounce<Args, Date>>>().toEqualTypeOf<
    [[Task, number, { leading?: boolean }?], Helped & { flush: () => void }]
  >();
  expectTypeOf<Of<typeof tasks.retry<Args, Date>>>().toEqualTypeOf<
    [[Task, RetryOptions?], Helped]
  >();
  expectTypeOf(tasks.cache<Args, Date>).parameters.toEqualTypeOf<[Task, CacheOptions?]>();
  expectTypeOf(tasks.cache<Args, Date>).returns.toExtend<Helped>();
  expectTypeOf(tasks.cache({} as Task).clear).parameters.toEqualTypeOf<Args | []>();
  expectTypeOf<Of<typeof tasks.serial<Args, Date>>>().toEqualTypeOf<
    [[Task, SerialOptions?], Helped]
  >();
  expectTypeOf<Of<typeof tasks.perKey<number>>>().toEqualTypeOf<
    [
      [{ onChangeIsPending?: (isPending: boolean, key: number) => void }?],
      { (key: number): Next; readonly isPending: boolean; readonly abort: () => void },
    ]
  >();
  expectTypeOf(tasks.sleep).toEqualTypeOf<(ms: number, signal?: AbortSignal) => Promise<void>>();
  expectTypeOf(tasks.throttled).toEqualTypeOf<
    (ms: number, options?: main.OnePromiseOptions) => Next
  >();
});

type State = Readonly<
  | { status: 'idle'; value: undefined; error?: undefined }
  | { status: 'pending'; value: Maybe<Date>; error?: undefined }
  | { status: 'fulfilled'; value: Date; error?: undefined }
  | { status: 'rejected'; value: Maybe<Date>; error: unknown }
  | { status: 'aborted'; value: Maybe<Date>; error?: undefined }
>;
type Actions = {
  run: (id: number) => Promise<Date | null>;
  reload: () => Promise<Date | null>;
  setValue(this: void, value: Date): void;
  abort: () => void;
  reset: () => void;
  result: () => Promise<Date>;
};

it('the store', () => {
  const made = store.taskStore({} as Task);
  expectTypeOf(store.taskStore<Args, Date>).parameters.toEqualTypeOf<[Task, Next?]>();
  expectTypeOf<Omit<typeof made, 'get' | 'subscribe'>>().toEqualTypeOf<Actions>();
  expectTypeOf(made.get).toEqualTypeOf<() => State>();
  expectTypeOf(made.subscribe).toEqualTypeOf<(listener: (state: State) => void) => () => void>();
});

it('the hooks', () => {
  type UseTask = typeof react.useTask<Args, Date>;
  expectTypeOf<Parameters<UseTask>>().toEqualTypeOf<[Task, (Readonly<Args> | null)?, Next?]>();
  expectTypeOf<ReturnType<UseTask>>().toEqualTypeOf<State & Actions>();
  expectTypeOf(react.useAbortableEffect).toEqualTypeOf<
    (
      effect: (
        signal: AbortSignal,
      ) => void | ((controller: AbortController) => void) | PromiseLike<unknown>,
      deps?: readonly unknown[],
      options?: { abortOnCleanup?: boolean },
    ) => { current: AbortController }
  >();
});
