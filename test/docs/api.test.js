// @vitest-environment jsdom
import { wrapTask } from 'one-promise-wins';
import { useTask } from 'one-promise-wins/react';
import { debounce, serial, timeout } from 'one-promise-wins/tasks';
import { createElement, useState } from 'react';
import { describe, expect, it, vi } from 'vitest';
import { tick } from '../support/clock.js';
import { render, settle, shows } from '../support/react.js';
import { functionIn } from './files.js';
import { withSite } from '../support/site.js';
import { rowsFor } from './snippets/direct-call.ts';
import { getJson } from '../../examples/recipes/get-json.ts';
import { Api } from './snippets/rows-api.ts';
import { SearchForm } from './snippets/SearchForm.jsx';
import { Suggestions } from './snippets/Suggestions.jsx';

const site = withSite();

it('a task can be called directly', async () => {
  site.answer('/rows?q=a', {}, 500).then(() => site.answer('/rows?q=a', ['found']));
  expect(await rowsFor('a')).toEqual(['found']);
});

it('each instance of a class has its own cache', async () => {
  const loaders = ['ada', 'bob'].map((token) => wrapTask(new Api(token).get));
  for (const load of loaders) {
    const first = load('/me');
    const { headers, json } = await site.take('/me');
    json(headers.authorization);
    await first;
  }
  expect(await Promise.all(loaders.map((load) => load('/me')))).toEqual(['ada', 'bob']);
  expect(site.urls).toHaveLength(2);
});

describe('putNote', () => {
  const putNote = new Function(`return ${functionIn('docs/api.md', 'putNote')}`)();

  it('sends v1 to its end under serial, and then v3', async () => {
    const save = wrapTask(serial(putNote));
    const saves = Promise.all([save('v1'), save('v2'), save('v3')]);
    const [first, second] = [await site.answer('/note', {}), await site.answer('/note', {})];
    expect(await saves).toEqual([null, null, undefined]);
    expect([first.body, await first.dropped, second.body]).toEqual(['v1', false, 'v3']);
  });

  it('drops its request when a timeout inside serial lets the next write start', async () => {
    vi.useFakeTimers();
    const save = wrapTask(serial(timeout(putNote, 1000)));
    const saves = Promise.all([save('v1'), save('v2')]);
    const hanging = await site.take('/note');
    await tick(1000);
    vi.useRealTimers();
    const { body } = await site.answer('/note', {});
    expect([await saves, body]).toEqual([[null, undefined], 'v2']);
    await expect.poll(() => hanging.response.closed).toBe(true);
  });
});

it('a form action that fails shows the status, and keeps the page', async () => {
  const { container } = await render(createElement(SearchForm));
  container.querySelector('input').value = 'a';
  await settle(() => container.querySelector('form').requestSubmit());
  site.answer('/rows?q=a', {}, 500);
  await shows(container, ' rejected');
});

it('a leading debounce that is built once sends the first key and the last', async () => {
  vi.useFakeTimers();
  const { container, show } = await render(createElement(Suggestions, { query: 'a' }));
  await site.take('/rows?q=a');
  for (const query of ['ab', 'abc']) await show(createElement(Suggestions, { query }));
  await settle(() => vi.advanceTimersByTime(300));
  vi.useRealTimers();
  site.answer('/rows?q=abc', ['found']);
  await shows(container, 'found');
  expect(site.urls).toEqual(['/rows?q=a', '/rows?q=abc']);
});

describe('a task in useState', () => {
  const loadRows = (context, project) => getJson(context, `/projects/${project}`);

  function Rows({ project, createTask }) {
    const [task] = useState(() => debounce(createTask(project), 1));
    const { status, value } = useTask(task, [project]);
    return status === 'fulfilled' ? `${project}: ${value}` : status;
  }

  it.each([
    ["the first render's prop", (project) => (context) => loadRows(context, project), 'rows of a'],
    ['the newest args', () => loadRows, 'rows of b'],
  ])('sees %s', async (_, createTask, rows) => {
    for (const project of 'ab') site.answerAll(`/projects/${project}`, `rows of ${project}`);
    const { container, show } = await render(createElement(Rows, { project: 'a', createTask }));
    await shows(container, 'a: rows of a');
    await show(createElement(Rows, { project: 'b', createTask }));
    await shows(container, `b: ${rows}`);
  });
});
