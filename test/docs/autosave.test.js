// @vitest-environment jsdom
// The saver's own rules. test/browser/autosave.test.js tries it in a real page.
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { tick, withFakeClock } from '../support/clock.js';
import { manualTask, watch } from '../support/promises.js';
import { createAutosave } from './snippets/autosave.js';

withFakeClock();

const warnsOnLeaving = () => !window.dispatchEvent(new Event('beforeunload', { cancelable: true }));

function setUp() {
  const write = manualTask();
  const endNewest = (how) => () => {
    write.runs.at(-1)[how]();
    return tick();
  };
  return {
    ...createAutosave(write),
    written: () => write.runs.map(({ args }) => args[0]),
    store: endNewest('resolve'),
    fail: endNewest('reject'),
  };
}

it('saves a second after the last edit', async () => {
  const { edit, get, written, store } = setUp();
  edit('v1');
  await tick(999);
  edit('v2');
  await tick(999);
  expect(written()).toEqual([]);
  await tick(1);
  expect([written(), get().status]).toEqual([['v2'], 'pending']);
  await store();
  expect(get().status).toBe('fulfilled');
});

describe('saveNow', () => {
  it('gives true and writes nothing, before an edit and after a save', async () => {
    const { edit, saveNow, written, store } = setUp();
    expect(await saveNow()).toBe(true);
    edit('');
    await tick(1000);
    await store();
    expect([await saveNow(), written()]).toEqual([true, ['']]);
  });

  it('gives false after a failure, and tries at once when it is called again', async () => {
    const { edit, saveNow, written, store, fail } = setUp();
    edit('v1');
    const first = saveNow();
    await fail();
    const later = [saveNow(), saveNow()];
    await store();
    expect(await Promise.all([first, ...later])).toEqual([false, true, true]);
    expect(written()).toEqual(['v1', 'v1']);
  });

  it('waits for an edit that comes during its write', async () => {
    const { edit, saveNow, store, fail } = setUp();
    edit('v1');
    const outcome = watch(saveNow());
    edit('v2');
    await store();
    await tick(1000);
    expect(outcome).toEqual({});
    await fail();
    expect(outcome).toEqual({ value: false });
    saveNow();
    await store();
  });
});

it('warns until every saver has saved, and then leaves no listener', async () => {
  const spyOnPage = (method) => [window, document].map((target) => vi.spyOn(target, method));
  const [adds, removes] = ['addEventListener', 'removeEventListener'].map(spyOnPage);
  const callsOf = (spies) => spies.flatMap((spy) => spy.mock.calls);
  const isRemoved = ([type, listener]) =>
    callsOf(removes).some((call) => call[0] === type && call[1] === listener);
  const listenerCount = () => callsOf(adds).filter((call) => !isRemoved(call)).length;

  const savers = [setUp(), setUp()];
  expect(listenerCount()).toBe(0);
  savers.forEach(({ edit }) => edit('v1'));
  await tick(1000);
  await savers[0].store();
  expect([warnsOnLeaving(), listenerCount()]).toEqual([true, 3]);
  await savers[1].store();
  expect([warnsOnLeaving(), listenerCount()]).toEqual([false, 0]);
});

it('tells the truth, and ends on the newest text, in random schedules', () => {
  const step = fc.constantFrom('edit', 'saveNow', 'hide', 'online', 'store', 'fail', 400, 1000);

  async function play(steps) {
    let [newest, stored] = [0, 0];
    const underWay = [];
    const verdicts = [];
    const { edit, get, saveNow } = createAutosave(
      (_context, text) =>
        new Promise((resolve, reject) => underWay.push({ text, resolve, reject })),
    );
    const actions = {
      edit: () => edit(++newest),
      saveNow: () => verdicts.push(saveNow().then((isSaved) => isSaved === (stored === newest))),
      hide: () => document.dispatchEvent(new Event('visibilitychange')),
      online: () => window.dispatchEvent(new Event('online')),
      fail: () => underWay.shift()?.reject(),
      store() {
        const write = underWay.shift();
        stored = write?.text ?? stored;
        write?.resolve();
      },
    };

    for (const name of [...steps, 'saveNow', 'store', 'store']) {
      actions[name]?.();
      await tick(actions[name] ? 0 : name);
      const isUnsaved = stored !== newest;
      expect(underWay.length).toBeLessThan(2);
      expect(['pending', 'rejected'].includes(get().status)).toBe(isUnsaved);
      expect(warnsOnLeaving()).toBe(isUnsaved);
    }
    expect(stored).toBe(newest);
    expect(await Promise.all(verdicts)).not.toContain(false);
  }
  const schedules = fc.array(step, { maxLength: 40, size: 'max' });
  return fc.assert(fc.asyncProperty(schedules, play), { seed: 1, numRuns: 300 });
});

it('is at most 50 lines long', () => {
  const lines = readFileSync('test/docs/snippets/autosave.js', 'utf8').trim().split('\n');
  expect(lines.length).toBeLessThanOrEqual(50);
});
