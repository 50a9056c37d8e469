// test/browser/open-writes.test.js has the browser's question, and each recipe's sign-out.
import { wrapTask } from 'one-promise-wins';
import { describe, expect, it, vi } from 'vitest';
import { manualContext, tick } from '../support/clock.js';
import { run } from '../support/commands.js';
import { flush, manualTask, watch } from '../support/promises.js';
import { withSite } from '../support/site.js';
import { createAutosave } from '../../examples/recipes/autosave.ts';
import { guarded, writesEnded } from '../../examples/recipes/open-writes.ts';
import { dropWaitingWrites, saveRecord } from '../../examples/recipes/records.ts';

const site = withSite();

const save = (url, value) => saveRecord(url, value).catch(({ status, name }) => status ?? name);

it('loads and runs in Node, which has no addEventListener', async () => {
  const program = `
    import { guarded, writesEnded } from './dist/recipes/open-writes.js';
    const write = guarded(async (_context, text) => text)({ signal: AbortSignal.any([]) }, 'stored');
    console.log(JSON.stringify([typeof addEventListener, await writesEnded(), await write]));`;
  const { stdout } = await run('.', 'node', '--input-type=module', '-e', program);
  expect(JSON.parse(stdout)).toEqual(['undefined', true, 'stored']);
});

it('a guarded task gets its context and arguments, and gives its result or its error', async () => {
  const task = manualTask();
  const context = manualContext();
  const outcomes = ['a', 'b'].map((id) => watch(guarded(task)(context, id, 'text')));
  const [first, second] = task.runs;
  first.resolve('stored');
  second.reject('down');
  await flush();
  expect([first.signal === context.signal, first.args]).toEqual([true, ['a', 'text']]);
  expect(outcomes).toEqual([{ value: 'stored' }, { error: 'down' }]);
});

describe('writesEnded', () => {
  it('gives true if no write is open, even after a failure', async () => {
    site.answer('/a', {}, 500);
    expect([await save('/a', 'v1'), await writesEnded()]).toEqual([500, true]);
  });

  it('also waits for a write that starts meanwhile', async () => {
    const first = save('/a', 'v1');
    const ended = writesEnded();
    const outcome = watch(ended);
    save('/b', 'v1');
    await Promise.all([site.answer('/a', {}), first]);
    await flush();
    expect(outcome).toEqual({});
    site.answer('/b', {});
    expect(await ended).toBe(true);
  });

  it('gives false to each caller if a save fails, though a later save succeeds', async () => {
    ['v1', 'v2'].forEach((value) => save('/a', value));
    const ended = Promise.all([writesEnded(), writesEnded()]);
    for (const status of [500, 200]) await site.answer('/a', {}, status);
    expect(await ended).toEqual([false, false]);
  });

  it('takes 10 s for each write that hangs', async () => {
    vi.useFakeTimers();
    ['v1', 'v2'].forEach((value) => save('/a', value));
    const outcome = watch(writesEnded());
    await tick(19_999);
    expect(outcome).toEqual({});
    await tick(1);
    expect(outcome).toEqual({ value: false });
  });

  it('does not count a dropped write as a failure', async () => {
    const [, waiting] = ['v1', 'v2'].map((value) => save('/a', value));
    const ended = writesEnded();
    dropWaitingWrites();
    site.answer('/a', {});
    expect([await waiting, await ended]).toEqual(['AbortError', true]);
  });

  it('waits for an outdated write that is still under way', async () => {
    const task = manualTask();
    const write = wrapTask(guarded(task));
    ['older', 'newer'].forEach((text) => write(text));
    const outcome = watch(writesEnded());
    task.runs[1].resolve();
    await flush();
    expect(outcome).toEqual({});
    task.runs[0].reject('down');
    await flush();
    expect(outcome).toEqual({ value: true });
  });

  it('does not wait for an autosave', async () => {
    const saver = createAutosave(manualTask());
    saver.edit('unsaved');
    expect([await writesEnded(), saver.unsavedText()]).toEqual([true, 'unsaved']);
    saver.discard();
  });

  it("does not wait for a loop's later writes", async () => {
    async function saveAll() {
      for (const url of ['/a', '/b']) await saveRecord(url, 'v1');
    }
    const saving = saveAll();
    site.answer('/a', {});
    expect([await writesEnded(), site.urls]).toEqual([true, ['/a']]);
    await Promise.all([saving, site.answer('/b', {})]);
  });
});
