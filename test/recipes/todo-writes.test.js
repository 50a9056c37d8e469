// @vitest-environment jsdom
// Runs the shared list's saveTodo and deleteTodo from the buttons of its rows.
import { useTask } from 'one-promise-wins/react';
import { createElement, useState } from 'react';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { render, rest, settle, shows, waitFor } from '../support/react.js';
import { serveRecords } from '../support/record-server.js';
import { withSite } from '../support/site.js';
import { errorFrom } from '../../examples/recipes/get-json.ts';
import { deleteTodo, saveTodo, todos, useTodos } from '../../examples/recipes/use-todos.ts';

const site = withSite();
beforeEach(todos.reset);

const deleteFromHandler = (showToast) => (todo) => deleteTodo(todo).catch(showToast);

/** What the manual warns against. */
function useDeleteInTask(showToast) {
  const { run } = useTask(async ({ signal }, { id }) => {
    const response = await fetch(`/todos/${id}`, { method: 'DELETE', signal });
    if (!response.ok) throw await errorFrom(response);
    todos.reload();
  });
  return (todo) => void run(todo).catch(showToast);
}

/**
 * Shows a list that draws its rows only when it is `'fulfilled'`, so each reload unmounts them.
 * The toast follows the rows, in brackets.
 */
async function openList({ useDelete = deleteFromHandler, ids = ['a', 'b'] } = {}) {
  const records = Object.fromEntries(ids.map((id) => [`/todos/${id}`, { id, mark: '' }]));
  const server = serveRecords(site, records);
  const button = (name, onClick) => createElement('button', { name, onClick });

  function Row({ todo, showToast }) {
    const remove = useDelete(showToast);
    const save = (change) => saveTodo({ ...todo, ...change }).catch(showToast);
    return createElement(
      'p',
      null,
      `${todo.id}${todo.mark}${todo.isDone ? '✓' : ''} `,
      button(`delete-${todo.id}`, () => remove(todo)),
      button(`done-${todo.id}`, () => save({ isDone: true })),
      ...['+', '*'].map((mark) => button(todo.id + mark, () => save({ mark }))),
    );
  }

  function List() {
    const { status, value } = useTodos();
    const [toast, showToast] = useState();
    const [isOpen, setOpen] = useState(true);
    const toRow = (todo) => createElement(Row, { key: todo.id, todo, showToast });
    const rows = status === 'fulfilled' ? value.map(toRow) : 'Loading ';
    const close = button('close', () => setOpen(false));
    const problem = toast?.status ?? toast?.name ?? 'no error';
    return createElement('div', null, close, isOpen && rows, `(${problem})`);
  }

  const { container } = await render(createElement(List));
  await shows(container, `${ids.join(' ')} (no error)`);
  const reloads = vi.spyOn(todos, 'reload').mock.calls;

  /** Also waits for the reload that each of these writes starts. */
  async function storeWrites(count) {
    const expected = reloads.length + count;
    const methods = await server.storeWrites(count);
    await waitFor(() => expect(reloads).toHaveLength(expected));
    return methods;
  }

  const find = (name) => container.querySelector(`[name="${name}"]`);
  return {
    ...server,
    storeWrites,
    find,
    press: (...names) => settle(() => names.forEach((name) => find(name).click())),
    shows: (text) => shows(container, text),
  };
}

describe('a write through useTask is aborted, and no error shows,', () => {
  const openWithHooks = () => openList({ useDelete: useDeleteInTask });

  it('on a second click', async () => {
    const list = await openWithHooks();
    await list.press('delete-a');
    const first = await list.nextWrite();
    await list.press('delete-a');
    expect(await first.dropped).toBe(true);
    await list.shows('a b (no error)');
  });

  it('when its view closes', async () => {
    const list = await openWithHooks();
    await list.press('delete-a');
    const write = await list.nextWrite();
    await list.press('close');
    expect(await write.dropped).toBe(true);
    await list.shows('(no error)');
  });

  it("when another row's write reloads the list", async () => {
    const list = await openWithHooks();
    await list.press('delete-a');
    const first = await list.nextWrite();
    await list.press('delete-b');
    const second = await list.nextWrite();
    first.store();
    await list.shows('b (no error)');
    expect(await second.dropped).toBe(true);
  });
});

describe('writes that a handler sends', () => {
  it('leave a todo deleted after save, save, Delete', async () => {
    const list = await openList();
    await list.press('a+', 'a*', 'delete-a');
    expect(await list.storeWrites(3)).toEqual(['PUT', 'PUT', 'DELETE']);
    await list.shows('b (no error)');
  });

  it('show no error for a double click on Delete', async () => {
    const list = await openList();
    await list.press('delete-a', 'delete-a');
    await list.storeWrites(2);
    await list.shows('b (no error)');
  });

  it('show in the toast why a delete failed, after its row has unmounted', async () => {
    const list = await openList();
    const button = list.find('delete-a');
    await list.press('delete-a');
    const failing = await list.nextWrite();
    await list.press('b+');
    await list.storeWrites(1);
    await list.shows('a b+ (no error)');
    expect(list.find('delete-a')).not.toBe(button);
    failing.json({}, 403);
    await list.shows('a b+ (403)');
  });

  it('delete both of two rows, though the first reload unmounts the second', async () => {
    const list = await openList({ ids: ['a', 'b', 'c'] });
    await list.press('delete-a');
    const first = await list.nextWrite();
    await list.press('delete-b');
    const second = await list.nextWrite();
    first.store();
    await list.shows('b c (no error)');
    second.store();
    await list.shows('c (no error)');
    expect(await second.dropped).toBe(false);
  });

  it('show why a save failed, also after a reload, and let the next save through', async () => {
    const list = await openList();
    await list.press('a+');
    const failing = await list.nextWrite();
    await list.press('b+');
    (await list.nextWrite()).store();
    await list.shows('a b+ (no error)');
    failing.json({}, 422);
    await list.shows('a b+ (422)');
    await list.press('a*');
    (await list.nextWrite()).store();
    await list.shows('a* b+ (422)');
  });

  it('store all of 30 saves, none of which waits for another', async () => {
    const ids = Array.from({ length: 30 }, (_, index) => `t${index}`);
    const list = await openList({ ids });
    const marked = ids.map((id) => `${id}+`);
    await list.press(...marked);
    const writes = [];
    while (writes.length < ids.length) writes.push(await list.nextWrite());
    const reloads = vi.spyOn(globalThis, 'fetch');
    writes.reverse().forEach(({ store }) => store());
    await waitFor(() => expect(reloads).toHaveBeenCalledTimes(ids.length));
    await list.shows(`${marked.join(' ')} (no error)`);
  });
});

describe('a second save that is built from the row', () => {
  it("lacks the first one's change, if that save has not ended", async () => {
    const list = await openList();
    await list.press('a+');
    await list.press('done-a');
    await list.storeWrites(2);
    await list.shows('a✓ b (no error)');
  });

  it("has the first one's change after the reload", async () => {
    const list = await openList();
    await list.press('a+');
    await list.storeWrites(1);
    await list.shows('a+ b (no error)');
    await list.press('done-a');
    await list.storeWrites(1);
    await list.shows('a+✓ b (no error)');
  });
});

describe('two overlapping saves of one todo', () => {
  /** Saves "a+" and then "a*". Gives the list, and the first write, which has no answer yet. */
  async function saveTwice() {
    const list = await openList();
    await list.press('a+');
    const older = await list.nextWrite();
    await list.press('a*');
    return { list, older };
  }

  it('end on the newer one, which waits for the older', async () => {
    const requests = vi.spyOn(globalThis, 'fetch').mock.calls;
    const { list, older } = await saveTwice();
    await rest();
    expect(requests.map(([url]) => url)).toEqual(['/todos', '/todos/a']);
    older.store();
    await list.shows('a+ b (no error)');
    (await list.nextWrite()).store();
    await list.shows('a* b (no error)');
  });

  it('show why the older one failed, and store the newer', async () => {
    const { list, older } = await saveTwice();
    older.json({}, 500);
    (await list.nextWrite()).store();
    await list.shows('a* b (500)');
  });

  it('give up on an older one that hangs after 10 s, and store the newer', async () => {
    const list = await openList();
    vi.useFakeTimers();
    const deadline = Date.now() + 10_000;
    await list.press('a+', 'a*');
    const hanging = await list.nextWrite(); // This wait moves the fake clock a little.
    const requests = vi.spyOn(globalThis, 'fetch').mock.calls;
    await settle(() => vi.advanceTimersByTime(deadline - Date.now() - 1));
    expect(requests).toHaveLength(0);
    await settle(() => vi.advanceTimersByTime(1));
    expect(requests).toHaveLength(1);
    vi.useRealTimers();
    (await list.nextWrite()).store();
    await list.shows('a* b (TimeoutError)');
    expect(await hanging.dropped).toBe(true);
  });

  it('are both sent after their view closes, and a failure still shows', async () => {
    const { list, older } = await saveTwice();
    await list.press('close');
    older.json({}, 500);
    await list.shows('(500)');
    await list.storeWrites(1);
    expect(list.stored['/todos/a']).toEqual({ id: 'a', mark: '*' });
    await waitFor(() => expect(todos.get().value[0].mark).toBe('*'));
  });
});
