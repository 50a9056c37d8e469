import type { OnePromiseNextContext, Task } from 'one-promise-wins';
import { useAbortableEffect, useTask } from 'one-promise-wins/react';
import { taskStore } from 'one-promise-wins/store';
import type { TaskStore } from 'one-promise-wins/store';
import { cache, debounce, throttled } from 'one-promise-wins/tasks';
import type { Readable } from 'svelte/store';
import { describe, expectTypeOf, it } from 'vitest';

declare const load: (context: OnePromiseNextContext, id: number, name?: string) => Promise<Date>;
declare const echo: <Value>(context: OnePromiseNextContext, value: Value) => Value;
type Run = (id: number, name?: string) => Promise<Date | null>;

describe('taskStore', () => {
  const store = taskStore(cache(load), throttled(1));

  it('keeps the types of its task, and is a Svelte store', () => {
    expectTypeOf(store.run).toEqualTypeOf<Run>();
    expectTypeOf(store.result()).toEqualTypeOf<Promise<Date>>();
    expectTypeOf(store).toExtend<Readable<{ value: Date | undefined }>>();
    expectTypeOf(taskStore(({ signal }) => signal.aborted).result()).resolves.toBeBoolean();
  });

  it('takes only its own kind of value, and still fits where a wider one is taken', () => {
    expectTypeOf(store.setValue).parameters.toEqualTypeOf<[Date]>();
    expectTypeOf(store).toExtend<TaskStore<[id: number], unknown>>();
  });

  it('has a state that narrows by its status', () => {
    const state = store.get();
    expectTypeOf(state.status).toEqualTypeOf<
      'idle' | 'pending' | 'fulfilled' | 'rejected' | 'aborted'
    >();
    if (state.status === 'fulfilled') expectTypeOf(state.value).toEqualTypeOf<Date>();
    if (state.status === 'pending') expectTypeOf(state.value).toEqualTypeOf<Date | undefined>();
    if (state.status === 'rejected') expectTypeOf(state.error).toBeUnknown();
    // @ts-expect-error the state is read-only
    state.value = undefined;
  });
});

describe('useTask', () => {
  it('keeps the types of its task, and narrows when destructured', () => {
    const { status, value, run } = useTask(load, [1]);
    expectTypeOf(run).toEqualTypeOf<Run>();
    if (status === 'fulfilled') expectTypeOf(value).toEqualTypeOf<Date>();
    expectTypeOf(useTask((_context, id: number) => id > 0).value).toEqualTypeOf<
      boolean | undefined
    >();
  });

  it('takes the arguments of its task, or nothing', () => {
    expectTypeOf(useTask(load, Math.random() ? [1, 'name'] : null).run).toEqualTypeOf<Run>();
    useTask(load, [1] as const);
    useTask(load, undefined);
    // @ts-expect-error the id is a number
    useTask(load, ['1']);
    // @ts-expect-error the id is missing
    useTask(load, []);
    // @ts-expect-error the task has no third argument
    useTask(load, [1, 'name', 3]);
    // @ts-expect-error the id is a number, also for an inline task
    useTask((context, id: number) => load(context, id), ['1']);
    // @ts-expect-error the id is missing, also for an inline task
    useTask((context, id: number) => load(context, id), []);
    expectTypeOf(useTask<[id: number], Date>(load, [1], throttled(1)).run).toBeCallableWith(2);
  });

  it('takes every falsy value as no args, and nothing else', () => {
    const [id, name, user] = [Number(), String(), [{ id: 1 }].pop()];
    expectTypeOf(useTask(load, id && [id]).run).toEqualTypeOf<Run>();
    expectTypeOf(useTask(load, name && [1, name]).run).toEqualTypeOf<Run>();
    expectTypeOf(useTask(load, id > 0 && [id]).run).toEqualTypeOf<Run>();
    expectTypeOf(useTask(load, undefined, throttled(1)).run).toEqualTypeOf<Run>();
    const inline = useTask(async (_context, id) => id.toFixed(), user && [user.id]);
    expectTypeOf(inline.run).toEqualTypeOf<(id: number) => Promise<string | null>>();
    // @ts-expect-error args is an array
    useTask(load, id);
  });

  it('types an inline task by its args', () => {
    const id: number = 1;
    const { value, run } = useTask(async (_context, id) => id.toFixed(), [id]);
    expectTypeOf(value).toEqualTypeOf<string | undefined>();
    expectTypeOf(run).parameters.toEqualTypeOf<[number]>();
    useTask(async (_context, id) => id.toFixed(), id ? [id] : null);
    const closure = useTask((context) => load(context, id), [id]);
    expectTypeOf(closure.run).toEqualTypeOf<() => Promise<Date | null>>();
  });

  it('does not type a task under a helper by its args, so it needs its own types', () => {
    const id: number = 1;
    useTask(
      debounce((_context, id) => expectTypeOf(id).toBeUnknown(), 300),
      [id],
    );
    const { run } = useTask(
      debounce((_context, id: number) => id.toFixed(), 300),
      [id],
    );
    expectTypeOf(run).toEqualTypeOf<(id: number) => Promise<string | null>>();
  });

  it("lets run take all that the task's own type allows", () => {
    expectTypeOf(useTask((_context, id: number | string) => id, [1]).run).toBeCallableWith('a');
    expectTypeOf(useTask((_context, tab: 'a' | 'b') => tab, ['a']).run).toBeCallableWith('b');
    expectTypeOf(useTask((_context, page = 1) => page, [2]).run).toBeCallableWith();
    expectTypeOf(useTask(echo, [1]).run).toBeCallableWith('a');
    expectTypeOf(useTask(JSON.parse('null'), [1]).run).toBeCallableWith('a', 'b');
  });

  it('can be wrapped in a generic hook', () => {
    const useMine = <Args extends unknown[], Result>(task: Task<Args, Result>, args: Args) =>
      useTask(task, args);
    expectTypeOf(useMine(load, [1]).value).toEqualTypeOf<Date | undefined>();
  });
});

it('useAbortableEffect takes plain, async and cleaning effects', () => {
  expectTypeOf(useAbortableEffect(() => {}).current).toEqualTypeOf<AbortController>();
  useAbortableEffect(async (signal) => fetch('/', { signal }), []);
  useAbortableEffect(() => (controller) => controller.abort(), [1]);
  // @ts-expect-error the effect gets the signal, not a context
  useAbortableEffect(({ signal }) => void signal);
});
