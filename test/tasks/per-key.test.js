import { onePromise, wrap, wrapTask } from 'one-promise-wins';
import { taskStore } from 'one-promise-wins/store';
import { perKey } from 'one-promise-wins/tasks';
import { describe, expect, it } from 'vitest';
import { isCollected } from '../support/memory.js';
import { flush, manualTask, never, pair, throwing, watch } from '../support/promises.js';
import { takeStrays } from '../support/strays.js';

function setUp() {
  const flags = [];
  const nextFor = perKey({ onChangeIsPending: (isPending, id) => flags.push([id, isPending]) });
  const task = manualTask();
  const aborted = () => task.runs.map(({ signal }) => signal.aborted);
  return { nextFor, flags, task, aborted };
}

describe('perKey', () => {
  it('shows the newest answer of each row, and flags each row while it loads', async () => {
    const { nextFor, flags, task: loadRow, aborted } = setUp();
    const shown = [];
    for (const id of [1, 2, 1]) {
      nextFor(id)(
        (context) => loadRow(context, id),
        (row, isCurrent) => isCurrent && shown.push(row),
      );
    }
    expect(aborted()).toEqual([true, false, false]);
    ['old 1', 'only 2', 'new 1'].forEach((row, index) => loadRow.runs[index].resolve(row));
    await flush();
    expect(shown).toEqual(['only 2', 'new 1']);
    expect(flags.join(' ')).toBe('1,true 2,true 2,false 1,false');
  });

  it('compares keys as a Map does', () => {
    const { nextFor, task, aborted } = setUp();
    [NaN, 1, '1', {}, {}, undefined, NaN, undefined].forEach((key) => nextFor(key)(task));
    expect(aborted()).toEqual([true, false, false, false, false, true, false, false]);
  });

  it('tells and aborts for one key, or for all', async () => {
    const { nextFor, task, aborted } = setUp();
    const pending = () => [nextFor('a').isPending, nextFor('b').isPending, nextFor.isPending];
    nextFor.abort();
    nextFor('a').abort();
    expect(pending()).toEqual([false, false, false]);
    ['a', 'b', 'c'].forEach((key) => nextFor(key)(task));
    nextFor('a').abort.call(undefined, new Event('click'));
    expect([pending(), aborted()]).toEqual([
      [false, true, true],
      [true, false, false],
    ]);
    nextFor.abort.call(undefined, new Event('click'));
    expect([pending(), aborted()]).toEqual([
      [false, false, false],
      [true, true, true],
    ]);
  });

  it('keeps a next that was put aside in the race of its key', async () => {
    const nextFor = perKey();
    const kept = nextFor(1);
    await kept('first');
    await flush();
    const older = nextFor(1)('older', pair);
    expect(kept.isPending).toBe(true);
    const newer = kept('newer', pair);
    expect([await older, await newer]).toEqual([
      ['older', false],
      ['newer', true],
    ]);
  });

  it('keeps the race of a key that is busy again before its flag is told', async () => {
    const { nextFor, flags, task, aborted } = setUp();
    await nextFor(1)('first', () => void nextFor(1)(task));
    await flush();
    nextFor(1)(task);
    expect([aborted(), flags.join(' ')]).toEqual([[true, false], '1,true 1,false 1,true']);
  });

  it('is taken by wrap, wrapTask and taskStore', async () => {
    const nextFor = perKey();
    const store = taskStore(never, nextFor(1));
    store.run();
    const older = watch(wrapTask(() => 'older', nextFor(1))());
    expect(store.get().status).toBe('aborted');
    expect(await wrap((word) => word, nextFor(1))('newer')).toBe('newer');
    expect(older).toEqual({ value: null });
  });

  it('is as loud about failures as one race is', async () => {
    for (const next of [onePromise(), perKey()(1)]) {
      next(throwing('superseded'));
      next(throwing('current'));
      expect(await takeStrays()).toEqual([{ unhandled: 'current' }]);
    }
  });

  it('spares a call that an abort listener makes for a new key', () => {
    const nextFor = perKey();
    nextFor(1)(({ signal }) => {
      signal.onabort = () => void nextFor(2)(never);
      return never();
    });
    nextFor.abort();
    expect(nextFor(2).isPending).toBe(true);
  });

  it.each([
    ['settled', (next) => next('rows')],
    ['was aborted', (next) => void [next(never), next.abort()]],
    ['was never called', (next) => void [next.isPending, next.abort()]],
  ])('lets go of a key that %s', async (_, use) => {
    const nextFor = perKey();
    expect(await isCollected((key) => use(nextFor(key)))).toBe(true);
    expect(await isCollected((key) => void nextFor(key)(never))).toBe(false);
    expect(nextFor.isPending).toBe(true);
  });
});
