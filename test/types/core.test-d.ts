import { onePromise, RequestManager, wrap, wrapTask } from 'one-promise-wins';
import type {
  OnePromiseNext,
  OnePromiseNextContext,
  OnePromiseNextGetter,
  Task,
} from 'one-promise-wins';
import { describe, expectTypeOf, it } from 'vitest';

const next = onePromise();
declare const load: (id: number, name?: string) => Promise<Date>;

describe('next', () => {
  it('infers the value of each kind of input', () => {
    expectTypeOf(next(Promise.resolve(1))).toEqualTypeOf<Promise<number>>();
    expectTypeOf(next({} as PromiseLike<Date>)).toEqualTypeOf<Promise<Date>>();
    expectTypeOf(next(new Date())).toEqualTypeOf<Promise<Date>>();
    expectTypeOf(next(({ signal }) => signal)).toEqualTypeOf<Promise<AbortSignal>>();
    expectTypeOf(next((context) => fetch('/', context))).toEqualTypeOf<Promise<Response>>();
    expectTypeOf(next({} as OnePromiseNextGetter<Date>)).toEqualTypeOf<Promise<Date>>();
    expectTypeOf(next({} as Promise<Date> | OnePromiseNextGetter<Date>)).toEqualTypeOf<
      Promise<Date>
    >();
    expectTypeOf(next({} as Promise<Date> | string)).toEqualTypeOf<Promise<Date | string>>();
    expectTypeOf(next(() => ({}) as Promise<Date> | null)).toEqualTypeOf<Promise<Date | null>>();
    expectTypeOf(next(() => ({}) as Promise<Date> | 0)).toEqualTypeOf<Promise<Date | 0>>();
  });

  it('can be called from generic code', () => {
    const fromPromise = <Value>(input: Promise<Value>): Promise<Value> => next(input);
    const fromGetter = <Value>(input: OnePromiseNextGetter<Value>): Promise<Value> => next(input);
    const fromValue = <Value>(input: Value): Promise<unknown> => next(input);
    expectTypeOf(fromPromise(load(1))).toEqualTypeOf(fromGetter(() => load(1)));
    expectTypeOf(fromValue(1)).toEqualTypeOf<Promise<unknown>>();
  });

  it('takes the value as an explicit type argument', () => {
    expectTypeOf(next<Date>(load(1))).toEqualTypeOf<Promise<Date>>();
    expectTypeOf(next<Date>(() => load(1))).toEqualTypeOf<Promise<Date>>();
  });

  it('types the callbacks, and joins their results', () => {
    const result = next(
      ({ signal }) => load(Number(signal.aborted)),
      async (value, isCurrent) => {
        expectTypeOf(value).toEqualTypeOf<Date>();
        expectTypeOf(isCurrent).toEqualTypeOf<boolean>();
        return value.getTime();
      },
      (error) => {
        expectTypeOf(error).toBeUnknown();
        return String(error);
      },
    );
    expectTypeOf(result).toEqualTypeOf<Promise<number | string>>();
    expectTypeOf(next(load(1), null, () => null)).toEqualTypeOf<Promise<Date | null>>();
  });

  it('refuses misuse', () => {
    // @ts-expect-error: the flag is read-only
    next.isPending = true;
    // @ts-expect-error: the function gets the context, not a number
    next(load);
    // @ts-expect-error: the value is a Date
    next(load(1), (value: string) => value);
    // @ts-expect-error: no such option
    onePromise({ onPending: () => {} });
  });

  it('has an abort that is an event listener', () => {
    expectTypeOf<OnePromiseNext['abort']>().toExtend<EventListener>();
  });
});

describe('wrapped functions', () => {
  type Wrapped = (id: number, name?: string) => Promise<Date | null>;

  it('keep their arguments, and add null to their result', () => {
    const task = (_: OnePromiseNextContext, id: number, name?: string) => load(id, name);
    expectTypeOf(wrap(load)).toEqualTypeOf<Wrapped>();
    expectTypeOf(wrapTask(task, next)).toEqualTypeOf<Wrapped>();
    expectTypeOf(wrapTask(task as Task<Parameters<typeof load>, Date>)).toEqualTypeOf<Wrapped>();
    expectTypeOf(new RequestManager().wrap(load)).toEqualTypeOf<Wrapped>();
    expectTypeOf(wrapTask(({ signal }) => signal)()).toEqualTypeOf<Promise<AbortSignal | null>>();
    // @ts-expect-error: the id is a number
    wrap(load)('1');
    // @ts-expect-error: a task takes the context first
    wrapTask(load);
  });

  it('keep their this', () => {
    const method = wrap(function (this: { id: number }) {
      return this.id;
    });
    const owner = { id: 1, method };
    expectTypeOf(owner.method()).toEqualTypeOf<Promise<number | null>>();
    // @ts-expect-error: this has no id
    method();
  });

  it('stay loose for code written against seq-request', () => {
    // eslint-disable-next-line @typescript-eslint/no-unsafe-function-type
    const loose = new RequestManager().wrap(load as Function);
    expectTypeOf(loose('any', 'thing')).resolves.toBeAny();
    expectTypeOf(new RequestManager().wrap((url) => fetch(url))).toBeCallableWith('/rows');
    expectTypeOf(new RequestManager().wrap(JSON.parse(''))).toBeCallableWith(1, 2);
  });
});
