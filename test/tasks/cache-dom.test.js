// A DOM signal calls capturing listeners first, so a task can stop an abort event before the cache
// gets it. Node's signals call listeners in the order in which they were added.
import { JSDOM } from 'jsdom';
import { wrapTask } from 'one-promise-wins';
import { cache } from 'one-promise-wins/tasks';
import { expect, it, vi } from 'vitest';
import { flush, manualTask } from '../support/promises.js';

it('a shared run whose task stops the abort event is neither joined nor stored', async () => {
  vi.stubGlobal('AbortController', new JSDOM().window.AbortController);
  const task = manualTask();
  const cached = cache(task, { share: true });
  const load = wrapTask(cached);
  load('a');
  const [aborted] = task.runs;
  aborted.signal.addEventListener('abort', (event) => event.stopImmediatePropagation(), true);
  load('b');
  await flush();

  const during = [wrapTask(cached)('a'), wrapTask(cached)('a')];
  aborted.resolve('partial');
  await flush();
  const after = wrapTask(cached)('a');
  task.runs.at(-1).resolve('whole');
  expect(await Promise.all([...during, after])).toEqual(['whole', 'whole', 'whole']);
  expect(task.runs.map(({ args }) => args[0])).toEqual(['a', 'b', 'a']);
});
