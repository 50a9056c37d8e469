// @vitest-environment jsdom
// Runs the API page's warning about setValue.
import { useTask } from 'one-promise-wins/react';
import { taskStore } from 'one-promise-wins/store';
import { serial } from 'one-promise-wins/tasks';
import { createElement, useState } from 'react';
import { describe, expect, it, vi } from 'vitest';
import { manualContext } from '../support/clock.js';
import { render, rest, settle, shows } from '../support/react.js';
import { withSite } from '../support/site.js';
import { getJson } from '../../examples/recipes/get-json.ts';
import { putJson } from '../../examples/recipes/put-json.ts';

const site = withSite();

const loadPage = (context, page) => getJson(context, `/rows?page=${page}`);
const saveStar = (id) => putJson(manualContext(), `/stars/${id}`, true);

function PagedList() {
  const [page, setPage] = useState(1);
  const [problem, setProblem] = useState('');
  const { status, value: rows = [], setValue } = useTask(loadPage, [page]);

  function starAndSave(id) {
    setValue(rows.map((row) => (row.id === id ? { ...row, isStarred: true } : row)));
    saveStar(id).catch((error) => {
      setValue(rows);
      setProblem(` (${error.status})`);
    });
  }

  const button = (name, onClick, text) => createElement('button', { name, onClick }, text);
  return createElement(
    'div',
    null,
    button('next', () => setPage(page + 1)),
    `page ${page} ${status}: `,
    ...rows.map(({ id, isStarred }) =>
      button(id, () => starAndSave(id), isStarred ? `${id}*` : id),
    ),
    problem,
  );
}

const firstPage = [{ id: 'a' }, { id: 'b' }];
const secondPage = [{ id: 'c' }, { id: 'd' }];

async function openList() {
  const { container } = await render(createElement(PagedList));
  site.answer('/rows?page=1', firstPage);
  await shows(container, 'page 1 fulfilled: ab');
  return {
    press: (name) => settle(() => container.querySelector(`[name=${name}]`).click()),
    shows: (text) => shows(container, text),
  };
}

/** Presses Next, and stars an old row while page 2 loads. Gives the request for page 2. */
async function starDuringLoad(list) {
  await list.press('next');
  const load = await site.take('/rows?page=2');
  await list.press('a');
  await site.answer('/stars/a', {});
  return load;
}

/** Stars a row, and goes to page 2. Gives the write, which has no answer yet. */
async function turnPageDuringWrite(list) {
  await list.press('a');
  await list.shows('page 1 fulfilled: a*b');
  const write = await site.take('/stars/a');
  await list.press('next');
  site.answer('/rows?page=2', secondPage);
  await list.shows('page 2 fulfilled: cd');
  return write;
}

describe('a paged list that stars by setValue', () => {
  it("aborts the load of page 2, and keeps page 1's rows as fulfilled", async () => {
    const list = await openList();
    const load = await starDuringLoad(list);
    expect(await load.dropped).toBe(true);
    await list.shows('page 2 fulfilled: a*b');
  });

  it("puts page 1's rows on page 2 when it rolls back", async () => {
    const list = await openList();
    (await turnPageDuringWrite(list)).json({}, 500);
    await list.shows('page 2 fulfilled: ab (500)');
  });
});

it('setValue supersedes a write that waits, so a fulfilled text is never sent', async () => {
  const fetched = vi.spyOn(globalThis, 'fetch');
  const { run, setValue, get } = taskStore(serial(putJson));
  for (const text of ['first', 'second']) {
    run('/note', text);
    setValue(text);
  }
  const { body } = await site.answer('/note', {});
  await fetched.mock.results[0].value;
  await rest();
  expect(get()).toEqual({ status: 'fulfilled', value: 'second' });
  expect([body, fetched.mock.calls.length]).toEqual(['"first"', 1]);
});
