// @vitest-environment jsdom
// The saver's own rules. test/browser/autosave-page.test.js tries it in a real page.
import fc from 'fast-check';
import { useState, useSyncExternalStore } from 'react';
import { describe, expect, it, vi } from 'vitest';
import { tick, withFakeClock } from '../support/clock.js';
import { manualTask, watch } from '../support/promises.js';
import { renderHook, settle } from '../support/react.js';
import { createAutosave } from '../../examples/recipes/autosave.ts';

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

it('saves nothing while the user keeps typing', async () => {
  const { edit, written, store } = setUp();
  for (let key = 1; key <= 200; key++) {
    edit(key);
    await tick(900);
  }
  expect(written()).toEqual([]);
  await tick(100);
  await store();
  expect(written()).toEqual([200]);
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

it('gives the unsaved text, even an empty one, until it is saved', async () => {
  const { edit, saveNow, unsavedText, store, fail } = setUp();
  const seen = [unsavedText()];
  for (const step of [() => edit(''), () => tick(1000), fail, () => void saveNow(), store]) {
    await step();
    seen.push(unsavedText());
  }
  expect(seen).toEqual([undefined, '', '', '', '', undefined]);
});

describe('discard', () => {
  it('ends the pause and the warning, and a later edit works as usual', async () => {
    const { edit, discard, saveNow, unsavedText, written, store } = setUp();
    edit('unwanted');
    discard();
    expect([unsavedText(), warnsOnLeaving(), await saveNow()]).toEqual([undefined, false, true]);
    edit('wanted');
    expect(warnsOnLeaving()).toBe(true);
    await tick(1000);
    await store();
    expect([written(), warnsOnLeaving()]).toEqual([['wanted'], false]);
  });

  it('makes a waiting saveNow give false, and a later edit waits for the write', async () => {
    const { edit, discard, saveNow, written, store } = setUp();
    edit('v1');
    const outcome = saveNow();
    discard();
    expect(await outcome).toBe(false);
    edit('v2');
    await tick(1000);
    expect(written()).toEqual(['v1']);
    await store();
    await store();
    expect(written()).toEqual(['v1', 'v2']);
  });
});

it('needs no window, as on a server', async () => {
  vi.stubGlobal('window', undefined).stubGlobal('document', undefined);
  expect(await setUp().saveNow()).toBe(true);
});

it('gives its status to React, and goes on saving after an unmount', async () => {
  const { edit, get, subscribe, written, store } = setUp();
  const useStatus = () => useSyncExternalStore(subscribe, get, get).status;
  const first = await renderHook(useStatus);
  await settle(() => edit('v1'));
  await first.unmount();
  await tick(1000);
  const second = await renderHook(useStatus);
  await settle(store);
  expect([first.renders, second.renders, written()]).toEqual([
    ['idle', 'pending'],
    ['pending', 'fulfilled'],
    ['v1'],
  ]);
});

it.each([
  ["the box's text", ({ boxText }) => boxText, 'v1'],
  ['only unsavedText', ({ unsavedText }) => unsavedText() ?? 'loaded', 'loaded'],
])('a React box that mounts again after a save, and keeps %s outside', async (_, read, shown) => {
  const outside = { ...setUp(), boxText: 'loaded' };
  function useBox() {
    const [text, setText] = useState(() => read(outside));
    function onChange(newText) {
      outside.boxText = newText;
      outside.edit(newText);
      setText(newText);
    }
    return { text, onChange };
  }
  const first = await renderHook(useBox);
  await settle(() => first.latest.onChange('v1'));
  await first.unmount();
  await tick(1000);
  await outside.store();
  expect((await renderHook(useBox)).latest.text).toBe(shown);
});

it('warns until every saver has saved, and then leaves no listener', async () => {
  const spyOnPage = (method) => [window, document].map((target) => vi.spyOn(target, method));
  const [adds, removes] = ['addEventListener', 'removeEventListener'].map(spyOnPage);
  const callsOf = (spies) => spies.flatMap((spy) => spy.mock.calls);
  const isRemoved = ([type, listener]) =>
    callsOf(removes).some((call) => call[0] === type && call[1] === listener);
  const listenerCount = () => callsOf(adds).filter((call) => !isRemoved(call)).length;

  const both = [setUp(), setUp()];
  expect(listenerCount()).toBe(0);
  removes.forEach((spy) => spy.mockClear()); // A new saver removes what it has not yet added.
  both.forEach(({ edit }) => edit('v1'));
  await tick(1000);
  await both[0].store();
  expect([warnsOnLeaving(), listenerCount()]).toEqual([true, 3]);
  await both[1].store();
  expect([warnsOnLeaving(), listenerCount()]).toEqual([false, 0]);
});

it('tells the truth, and ends on the newest text that was kept, in random schedules', () => {
  const names = ['edit', 'discard', 'saveNow', 'hide', 'online', 'store', 'fail'];
  const step = fc.constantFrom(...names, 400, 1000);

  async function play(steps) {
    let [newest, stored, givenUp] = [0, 0, 0];
    const isUnsaved = () => newest > Math.max(stored, givenUp);
    const underWay = [];
    const verdicts = [];
    const { edit, discard, get, saveNow, unsavedText } = createAutosave((_context, text) => {
      verdicts.push(text > Math.max(stored, givenUp));
      return new Promise((resolve, reject) => underWay.push({ text, resolve, reject }));
    });
    const actions = {
      edit: () => edit(++newest),
      discard() {
        givenUp = newest;
        discard();
      },
      saveNow() {
        const hasWork = isUnsaved();
        const isTrue = (isSaved) => isSaved === (!hasWork || stored === newest);
        verdicts.push(saveNow().then(isTrue));
      },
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
      expect(underWay.length).toBeLessThan(2);
      expect(['pending', 'rejected'].includes(get().status)).toBe(isUnsaved());
      expect(warnsOnLeaving()).toBe(isUnsaved());
      expect(unsavedText()).toBe(isUnsaved() ? newest : undefined);
    }
    expect([stored, givenUp]).toContain(newest);
    expect(await Promise.all(verdicts)).not.toContain(false);
  }
  const schedules = fc.array(step, { maxLength: 40, size: 'max' });
  return fc.assert(fc.asyncProperty(schedules, play), { seed: 1, numRuns: 600 });
});
