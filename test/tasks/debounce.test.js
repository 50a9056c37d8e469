import { onePromise, wrapTask } from 'one-promise-wins';
import { debounce } from 'one-promise-wins/tasks';
import { describe, expect, it, vi } from 'vitest';
import { tick, withFakeClock } from '../support/clock.js';
import { manualTask, watch } from '../support/promises.js';

withFakeClock();

function setUp(options) {
  const flags = [];
  const next = onePromise({ onChangeIsPending: (isPending) => flags.push(isPending) });
  const task = manualTask();
  const started = () => task.runs.map(({ args }) => args[0]);
  return { next, flags, task, started, search: wrapTask(debounce(task, 100, options), next) };
}

describe('debounce', () => {
  it('runs only the last call of a burst, and is pending throughout', async () => {
    const { search, started, task, flags } = setUp();
    const older = watch(search('a'));
    await tick(99);
    const newer = watch(search('ab'));
    await tick(99);
    expect([started(), older, flags]).toEqual([[], { value: null }, [true]]);
    await tick(1);
    expect(started()).toEqual(['ab']);
    task.runs[0].resolve('rows');
    await tick();
    expect([newer, flags]).toEqual([{ value: 'rows' }, [true, false]]);
  });

  it('does not show an answer that lands during a newer wait; one abort stops both', async () => {
    const { search, started, task, next } = setUp();
    const older = watch(search('a'));
    await tick(100);
    search('ab');
    task.runs[0].resolve('old rows');
    await tick(50);
    next.abort();
    expect([older, task.runs[0].signal.aborted, vi.getTimerCount()]).toEqual([
      { value: null },
      true,
      0,
    ]);
    await tick(100);
    expect(started()).toEqual(['a']);
  });

  it('never runs a call that is superseded in the moments after its timer fired', async () => {
    for (let microtasks = 0; microtasks < 8; microtasks++) {
      const next = onePromise();
      next(
        debounce(({ signal }) => expect(signal.aborted).toBe(false), 100),
        null,
        (error) => {
          expect(error.name).toBe('AbortError');
        },
      );
      vi.advanceTimersByTime(100);
      for (let step = 0; step < microtasks; step++) await null;
      next.abort();
      await tick();
    }
  });
});

describe('a leading debounce', () => {
  it('starts the first call at once, and still runs the last', async () => {
    const { search, started } = setUp({ leading: true });
    search('a');
    expect(started()).toEqual(['a']);
    for (const query of ['ab', 'abc']) {
      await tick(99);
      search(query);
    }
    await tick(99);
    expect(started()).toEqual(['a']);
    await tick(1);
    expect(started()).toEqual(['a', 'abc']);
  });

  it('starts at once again after enough quiet, whatever the wall clock does', async () => {
    const { search, started } = setUp({ leading: true });
    search('a');
    await tick(100);
    vi.setSystemTime(0);
    search('b');
    expect(started()).toEqual(['a', 'b']);
  });
});
