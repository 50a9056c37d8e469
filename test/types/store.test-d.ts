import type { OnePromiseNextContext } from 'one-promise-wins';
import { useAbortableEffect, useTask } from 'one-promise-wins/react';
import { taskStore } from 'one-promise-wins/store';
import { cache, throttled } from 'one-promise-wins/tasks';
import type { Readable } from 'svelte/store';
import { describe, expectTypeOf, it } from 'vitest';

declare const load: (context: OnePromiseNextContext, id: number, name?: string) => Promise<Date>;
type Run = (id: number, name?: string) => Promise<Date | null>;

describe('taskStore', () => {
  const store = taskStore(cache(load), throttled(1));

  it('keeps the types of its task, and is a Svelte store', () => {
    expectTypeOf(store.run).toEqualTypeOf<Run>();
    expectTypeOf(store.result()).toEqualTypeOf<Promise<Date>>();
    expectTypeOf(store).toExtend<Readable<{ value: Date | undefined }>>();
    expectTypeOf(taskStore(({ signal }) => signal.aborted).result()).resolves.toBeBoolean();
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
  });
});

it('useAbortableEffect takes plain, async and cleaning effects', () => {
  expectTypeOf(useAbortableEffect(() => {}).current).toEqualTypeOf<AbortController>();
  useAbortableEffect(async (signal) => fetch('/', { signal }), []);
  useAbortableEffect(() => (controller) => controller.abort(), [1]);
  // @ts-expect-error the effect gets the signal, not a context
  useAbortableEffect(({ signal }) => void signal);
});
