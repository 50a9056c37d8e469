import { onePromise, wrapTask } from 'one-promise-wins';
import { debounce } from 'one-promise-wins/tasks';
import { describe, expect, it, vi } from 'vitest';
import { tick, withFakeClock } from '../support/clock.js';
import { manualTask, throwing, watch } from '../support/promises.js';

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

describe('flush', () => {
  it('starts the waiting call before it returns, and once', async () => {
    const task = vi.fn((_, text) => `saved ${text}`);
    const debounced = debounce(task, 100);
    const save = wrapTask(debounced);
    const outcomes = [watch(save('a')), watch(save('ab'))];
    debounced.flush();
    expect([task.mock.calls.length, vi.getTimerCount()]).toEqual([1, 0]);
    debounced.flush();
    await tick(100);
    expect(outcomes).toEqual([{ value: null }, { value: 'saved ab' }]);
    expect(task).toHaveBeenCalledOnce();
  });

  it('serves as an event listener, and starts the calls of every race in order', () => {
    const task = vi.fn();
    const debounced = debounce(task, 100);
    const target = new EventTarget();
    target.addEventListener('blur', debounced.flush);
    ['left', 'right'].forEach((name) => wrapTask(debounced)(name));
    target.dispatchEvent(new Event('blur'));
    expect(task.mock.calls.map(([, name]) => name)).toEqual(['left', 'right']);
  });

  it('does nothing with nothing waiting, and leaves the next call its whole wait', async () => {
    const task = vi.fn();
    const debounced = debounce(task, 100);
    debounced.flush();
    wrapTask(debounced)();
    await tick(99);
    expect(task).not.toHaveBeenCalled();
    await tick(1);
    expect(task).toHaveBeenCalledOnce();
  });

  it('gives a throw to its call, and goes on to the others', async () => {
    const debounced = debounce((_, work) => work(), 100);
    const outcomes = [throwing('failed'), () => 'rows'].map((work) =>
      watch(wrapTask(debounced)(work)),
    );
    debounced.flush();
    await tick();
    expect(outcomes).toEqual([{ error: 'failed' }, { value: 'rows' }]);
  });

  it('skips a call that an earlier task aborts, and lets one that it makes wait', async () => {
    const started = [];
    const debounced = debounce((_, name) => {
      started.push(name);
      if (name === 'first') second('new');
    }, 100);
    const [first, second] = [wrapTask(debounced), wrapTask(debounced)];
    first('first');
    second('old');
    debounced.flush();
    expect(started).toEqual(['first']);
    await tick(100);
    expect(started).toEqual(['first', 'new']);
  });
});

it('a leading call does not overtake a call of another race whose timer is late', async () => {
  const started = [];
  const save = debounce((_context, text) => started.push(text), 100, { leading: true });
  ['first', 'waiting'].forEach((text) => wrapTask(save)(text));
  vi.setSystemTime(Date.now() + 100);
  wrapTask(save)('last');
  expect(started).toEqual(['first', 'waiting', 'last']);
});
