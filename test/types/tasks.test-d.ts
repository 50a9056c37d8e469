import { wrapTask } from 'one-promise-wins';
import type { OnePromiseNext, OnePromiseNextContext, Task } from 'one-promise-wins';
import {
  abortable,
  cache,
  debounce,
  perKey,
  retry,
  serial,
  sleep,
  throttled,
  timeout,
} from 'one-promise-wins/tasks';
import { describe, expectTypeOf, it } from 'vitest';

declare const load: (context: OnePromiseNextContext, id: number, name?: string) => Promise<Date>;
type Wrapped = (id: number, name?: string) => Promise<Date | null>;

describe('helpers', () => {
  it('keep argument and result types in any order', () => {
    expectTypeOf(
      wrapTask(cache(debounce(retry(timeout(load, 5000)), 300))),
    ).toEqualTypeOf<Wrapped>();
    expectTypeOf(
      wrapTask(timeout(retry(debounce(abortable(cache(load)), 1)), 1)),
    ).toEqualTypeOf<Wrapped>();
    expectTypeOf(retry(load)).toExtend<Task<[id: number], Date>>();
  });

  it('type the context of an inline task, and promise a plain result', () => {
    const task = cache(debounce(({ signal }, id: number) => signal.aborted && id > 0, 1));
    expectTypeOf(task).parameters.toEqualTypeOf<[OnePromiseNextContext, number]>();
    expectTypeOf(task).returns.toEqualTypeOf<Promise<boolean>>();
  });

  it('type their callbacks', () => {
    const cached = cache(load, { key: (id) => expectTypeOf(id).toBeNumber() });
    expectTypeOf(wrapTask(cached)).toEqualTypeOf<Wrapped>();
    expectTypeOf(cached.clear).toBeCallableWith();
    expectTypeOf(cached.clear).toBeCallableWith(1, 'name');
    retry(load, { when: (error) => expectTypeOf(error).toBeUnknown() });
    retry(load, { when: async () => false });
    const put = serial(load, { key: (id) => expectTypeOf(id).toBeNumber() });
    expectTypeOf(wrapTask(put)).toEqualTypeOf<Wrapped>();
    const nextFor = perKey({ onChangeIsPending: (_isPending, id: number) => void id });
    expectTypeOf(nextFor).parameters.toEqualTypeOf<[number]>();
    expectTypeOf(wrapTask(load, nextFor(1))).toEqualTypeOf<Wrapped>();
    expectTypeOf(throttled(1)).toEqualTypeOf<OnePromiseNext>();
    expectTypeOf(sleep(1)).toEqualTypeOf<Promise<void>>();
  });

  it('keep a declared this, except for cache, which refuses it', () => {
    async function get(this: { token: string }, _context: OnePromiseNextContext, path: string) {
      return this.token + path;
    }
    expectTypeOf(retry(get)).thisParameter.toEqualTypeOf<{ token: string }>();
    // @ts-expect-error: a cached task gets no this
    cache(get);
    // @ts-expect-error: nor does it through another helper
    cache(retry(get));
  });

  it('refuse misuse', () => {
    // @ts-expect-error: a task takes the context first
    retry((id: number) => id);
    // @ts-expect-error: the wait is missing
    debounce(load);
    // @ts-expect-error: a duration is a number
    timeout(load, '5s');
    // @ts-expect-error: the id is a number
    cache(load).clear('1');
    // @ts-expect-error: key gets the task's arguments
    cache(load, { key: (id: string) => id });
    // @ts-expect-error: key gets the task's arguments
    serial(load, { key: (id: string) => id });
    // @ts-expect-error: the keys are numbers
    perKey<number>()('1');
    // @ts-expect-error: throttled makes a next, and wraps no task
    throttled(load, 100);
    // @ts-expect-error: only the outermost cache shows its clear
    debounce(cache(load), 1).clear();
  });
});
