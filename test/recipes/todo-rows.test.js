// @vitest-environment jsdom
// What the shared list's rows hold between the end of a write and the end of its reload.
import { createElement, useState } from 'react';
import { beforeEach, describe, expect, it } from 'vitest';
import { click, render, renderWithoutAct, rest, shows } from '../support/react.js';
import { withSite } from '../support/site.js';
import { deleteTodo, saveTodo, todos, useTodos } from '../../examples/recipes/use-todos.ts';

const site = withSite();

const milk = { id: 'a', title: 'Milk', isDone: false };
const eggs = { id: 'b', title: 'Eggs', isDone: false };
const rows = () => todos.get().value;

beforeEach(async () => {
  todos.reset();
  await Promise.all([todos.run(), site.answer('/todos', [milk, eggs])]);
});

/** Saves a todo, and gives what the server got. The reload gets no answer. */
async function save(todo) {
  const [{ body }] = await Promise.all([site.answer('/todos/', {}), saveTodo(todo)]);
  return JSON.parse(body);
}

async function failReload() {
  await site.answer('/todos', {}, 500);
  await expect(todos.result()).rejects.toMatchObject({ status: 500 });
}

describe('a save', () => {
  it.each([
    ['is slow', () => site.take('/todos')],
    ['has failed', failReload],
  ])('keeps the change of the save before it, whose reload %s', async (_, reload) => {
    await save({ ...rows()[0], title: 'Oat milk' });
    await reload();
    const both = { id: 'a', title: 'Oat milk', isDone: true };
    expect([await save({ ...rows()[0], isDone: true }), rows()]).toEqual([both, [both, eggs]]);
  });

  it("shows at once, keeps the row's other fields, and gives way to the server's list", async () => {
    await save({ id: 'a', title: ' Oat milk ' });
    const value = [{ ...milk, title: ' Oat milk ' }, eggs];
    expect(todos.get()).toEqual({ status: 'pending', value });
    site.answer('/todos', [{ ...milk, title: 'Oat milk' }]);
    expect(await todos.result()).toEqual([{ ...milk, title: 'Oat milk' }]);
  });

  it('shows what was sent, though a form changes the todo meanwhile', async () => {
    const form = { ...milk, tags: ['shop'] };
    const saving = save(form);
    form.id = 'b';
    form.tags.pop();
    const sent = { ...milk, tags: ['shop'] };
    expect([await saving, rows()]).toEqual([sent, [sent, eggs]]);
  });

  it('keeps a field cleared through the next save from the list', async () => {
    await save({ ...rows()[0], due: 'Monday' });
    await save({ ...rows()[0], due: undefined });
    expect(await save({ ...rows()[0], isDone: true })).toStrictEqual({ ...milk, isDone: true });
  });

  it("finds the row 1 by the id '1', and leaves its id as it is", async () => {
    todos.setValue([{ id: 1, title: 'Milk' }]);
    await save({ id: '1', title: 'Tea' });
    expect(rows()).toEqual([{ id: 1, title: 'Tea' }]);
  });

  it('shows a date as the server will give it back', async () => {
    await save({ ...milk, due: new Date(0) });
    expect(rows()[0].due).toBe('1970-01-01T00:00:00.000Z');
  });

  it('changes no row if it fails', async () => {
    site.answer('/todos/a', {}, 500);
    await expect(saveTodo({ ...milk, isDone: true })).rejects.toMatchObject({ status: 500 });
    expect(todos.get()).toEqual({ status: 'fulfilled', value: [milk, eggs] });
  });

  it('of a new todo leaves it to the reload to add the row', async () => {
    await save({ id: 'c', title: 'Tea' });
    expect(todos.get()).toEqual({ status: 'pending', value: [milk, eggs] });
  });

  it('is not undone by an older reload that is answered after it', async () => {
    const reloading = todos.reload();
    const older = await site.take('/todos');
    await save({ ...milk, isDone: true });
    older.json([milk, eggs]);
    expect([await reloading, rows()[0].isDone]).toEqual([null, true]);
  });

  it('that ends during the first load starts that load again', async () => {
    todos.reset();
    todos.run();
    const first = await site.take('/todos');
    await save(milk);
    expect([await first.dropped, todos.get()]).toEqual([true, { status: 'pending' }]);
  });
});

describe('a delete', () => {
  /** The reload gets no answer. */
  const remove = (todo) => Promise.all([site.answer('/todos/', {}), deleteTodo(todo)]);

  it('has taken its row out when it resolves, and a failed reload leaves it out', async () => {
    await remove(milk);
    expect(todos.get()).toEqual({ status: 'pending', value: [eggs] });
    await failReload();
    expect(rows()).toEqual([eggs]);
  });

  it('takes each row out during steady deletes, in which no reload ends', async () => {
    await remove(milk);
    const older = await site.take('/todos');
    await remove(eggs);
    older.json([eggs]);
    await older.dropped;
    await rest();
    expect(rows()).toEqual([]);
  });

  it.each([
    [1, '1'],
    ['1', 1],
  ])('finds the row %j by the id %j', async (inList, given) => {
    todos.setValue([{ id: inList }, { id: 11 }]);
    await remove({ id: given });
    expect(rows()).toEqual([{ id: 11 }]);
  });

  it('takes out the row that it sent, though a form changes the todo meanwhile', async () => {
    const form = { ...milk };
    const removing = remove(form);
    form.id = 'b';
    await removing;
    expect(rows()).toEqual([eggs]);
  });

  it('keeps the row if it fails', async () => {
    site.answer('/todos/a', {}, 500);
    await expect(deleteTodo(milk)).rejects.toMatchObject({ status: 500 });
    expect(todos.get()).toEqual({ status: 'fulfilled', value: [milk, eggs] });
  });
});

it('a detail view renders without its row after a delete, before it can close', async () => {
  const titles = new Set();
  function Detail({ id, close }) {
    const todo = useTodos().value.find((row) => row.id === id);
    titles.add(todo?.title);
    async function onClick() {
      await deleteTodo(todo);
      close();
    }
    return todo ? createElement('button', { onClick }, todo.title) : null;
  }
  function App() {
    const [isOpen, setOpen] = useState(true);
    return isOpen ? createElement(Detail, { id: 'a', close: () => setOpen(false) }) : 'Closed';
  }

  // `act` would batch the store's change with the closing, and so hide that render.
  const { container } = await renderWithoutAct(createElement(App));
  container.querySelector('button').click();
  await site.answer('/todos/a', {});
  await site.answer('/todos', [eggs]);
  await todos.result();
  await rest();
  expect([container.textContent, rows()]).toEqual(['Closed', [eggs]]);
  expect([...titles]).toEqual(['Milk', undefined]);
});

it('buttons that are disabled during their write keep every change, through reloads', async () => {
  function List() {
    const [busyIds, setBusyIds] = useState([]);
    async function mark(todo) {
      setBusyIds((ids) => [...ids, todo.id]);
      await saveTodo({ ...todo, title: `${todo.title}!` });
      setBusyIds((ids) => ids.filter((id) => id !== todo.id));
    }
    const toButton = (todo) => {
      const disabled = busyIds.includes(todo.id);
      const props = { key: todo.id, disabled, onClick: () => mark(todo) };
      return createElement('button', props, disabled ? 'Saving' : todo.title);
    };
    return useTodos().value.map(toButton);
  }

  const { container, unmount } = await render(createElement(List));
  await click(container);
  await click(container); // Ignored.
  const first = await site.take('/todos/a');
  await Promise.all([shows(container, 'SavingEggs!'), save({ ...eggs, title: 'Eggs!' })]);
  await click(container); // Still ignored, though the other row has changed the list.
  first.json({});
  await shows(container, 'Milk!Eggs!');
  await click(container);
  await unmount();
  const second = await site.answer('/todos/a', {});
  await expect.poll(() => rows()[0].title).toBe('Milk!!');
  expect([first, second].map(({ body }) => JSON.parse(body).title)).toEqual(['Milk!', 'Milk!!']);
});
