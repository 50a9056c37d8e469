// @vitest-environment jsdom
import { createElement, StrictMode, useEffect } from 'react';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { tick } from '../support/clock.js';
import { watch } from '../support/promises.js';
import {
  hydrate,
  inAct,
  render,
  renderWithoutAct,
  settle,
  shows,
  waitFor,
} from '../support/react.js';
import { withSite } from '../support/site.js';
import { deleteTodo, saveTodo, todos, useTodos } from '../../examples/recipes/use-todos.ts';

const site = withSite();
beforeEach(todos.reset);

function List() {
  const { status, value = [] } = useTodos();
  return `${status} ${value};`;
}

/** Shows two lists, and gives a function that waits until both have this text. */
async function showTwice() {
  const lists = createElement(StrictMode, null, createElement(List), createElement(List));
  const { container } = await render(lists);
  const bothShow = (text) => shows(container, `${text};${text};`);
  site.answer('/todos', ['a']);
  await bothShow('fulfilled a');
  return bothShow;
}

describe('one list in several components', () => {
  it('takes one request, also for a component that comes later', async () => {
    await showTwice();
    const { container } = await render(createElement(List));
    expect([container.textContent, site.urls]).toEqual(['fulfilled a;', ['/todos']]);
  });

  it('starts no second request for a component that comes during the load', async () => {
    const fetched = vi.spyOn(globalThis, 'fetch');
    await render(createElement(List));
    const { container } = await render(createElement(List));
    expect(fetched).toHaveBeenCalledOnce();
    site.answer('/todos', ['a']);
    await shows(container, 'fulfilled a;');
  });

  it('reloads after each write, and drops a slow reload for a newer one', async () => {
    const bothShow = await showTwice();
    async function save(id) {
      saveTodo({ id });
      site.answer(`/todos/${id}`, {});
      await waitFor(() => expect(site.urls.slice(-2)).toEqual([`/todos/${id}`, '/todos']));
      return site.take('/todos');
    }
    const slow = await save('b');
    await bothShow('pending a');
    (await save('c')).json(['a', 'b', 'c']);
    await bothShow('fulfilled a,b,c');
    expect(await slow.dropped).toBe(true);
  });

  it('reloads after a delete, but not after one that failed', async () => {
    const bothShow = await showTwice();
    site.answer('/todos/a', {}, 500);
    await expect(deleteTodo({ id: 'a' })).rejects.toMatchObject({ status: 500 });
    await bothShow('fulfilled a');
    deleteTodo({ id: 'a' });
    const write = site.answer('/todos/a', {});
    await bothShow('pending a');
    site.answer('/todos', []);
    await bothShow('fulfilled ');
    expect((await write).method).toBe('DELETE');
  });

  it('keeps its rows through a failed write and a failed reload', async () => {
    const bothShow = await showTwice();
    site.answer('/todos/b', {}, 500);
    await expect(saveTodo({ id: 'b' })).rejects.toMatchObject({ status: 500 });
    await bothShow('fulfilled a');
    await settle(todos.reload);
    site.answer('/todos', {}, 500);
    await bothShow('rejected a');
  });

  it('gives up on a write that hangs after 10 s', async () => {
    vi.useFakeTimers();
    const outcome = watch(saveTodo({ id: 'b' }));
    const hanging = await site.take('/todos/b');
    await tick(9999);
    expect(outcome).toEqual({});
    await tick(1);
    expect(outcome).toMatchObject({ error: { name: 'TimeoutError' } });
    expect(await hanging.dropped).toBe(true);
  });

  it('stays rejected after a failed load, also for a later component, until a reload', async () => {
    const { container } = await render(createElement(List));
    site.answer('/todos', {}, 500);
    await shows(container, 'rejected ;');
    const later = await render(createElement(List));
    expect(later.container.textContent).toBe('rejected ;');
    await settle(todos.reload);
    site.answer('/todos', ['a']);
    await shows(container, 'fulfilled a;');
  });

  it("would loop if it retried on mount, under a parent's spinner", async () => {
    function RetryingList() {
      useEffect(() => void (todos.get().status === 'rejected' && todos.reload()), []);
      return null;
    }
    const Parent = () => (useTodos().status === 'pending' ? '…' : createElement(RetryingList));
    await renderWithoutAct(createElement(Parent));
    for (let load = 0; load < 5; load++) await site.answer('/todos', {}, 500);
    await site.take('/todos');
    expect(site.urls).toHaveLength(6);
  });

  it('loads nothing for a write that ends after a sign-out has reset it', async () => {
    const bothShow = await showTwice();
    const write = saveTodo({ id: 'b' });
    await settle(todos.reset);
    await Promise.all([write, site.answer('/todos/b', {})]);
    expect(todos.get().status).toBe('idle');
    await bothShow('idle ');
  });

  it('loads nothing after a write if setValue has seeded it, because it has never run', async () => {
    const fetched = vi.spyOn(globalThis, 'fetch');
    todos.setValue(['seed']);
    const { container } = await render(createElement(List));
    await inAct(() => Promise.all([saveTodo({ id: 'b' }), site.answer('/todos/b', {})]));
    expect([container.textContent, fetched.mock.calls.length]).toEqual(['fulfilled seed;', 1]);
  });

  it("hydrates the server's text in a part that comes after the list has loaded", async () => {
    await showTwice();
    const container = await hydrate('idle ;', createElement(List));
    expect(container.textContent).toBe('fulfilled a;');
  });
});
