// @vitest-environment jsdom
// Runs the manual's advice for writes in React, with the two lines of code that its prose prints.
import { wrapTask } from 'one-promise-wins';
import { useTask } from 'one-promise-wins/react';
import { taskStore } from 'one-promise-wins/store';
import { serial, timeout } from 'one-promise-wins/tasks';
import { createElement, useEffect, useState, useSyncExternalStore } from 'react';
import { describe, expect, it, vi } from 'vitest';
import { render, rest, settle, shows, waitFor } from '../support/react.js';
import { read } from './files.js';
import { withSite } from './site.js';
import { errorFrom, getJson } from './snippets/get-json.js';
import { putJson } from './snippets/put-json.js';

const site = withSite();

const [, handler] = read('docs/api.md').match(/from its handler,.*?`(.*?)`/s);
const handle = new Function('saveTodo', 'todo', 'setError', handler);

const [, setUp, orderedWrite] = read('docs/components.md').match(
  /writes in order,\s+build\s+`(.*?)`.*?`putJson\(…\)`\s+with\s+``(.*?)``/s,
);
const plainRecipe = read('test/docs/snippets/use-todos.js').replace(/^import .*|^export /gm, '');
const orderedRecipe = `const ${setUp};\n${plainRecipe.replace(/putJson\(.*\)/, orderedWrite)}`;

/** Runs the recipe's text, so that each test has a store and a queue of its own. */
function build(recipe) {
  const library = { serial, taskStore, timeout, wrapTask };
  const imports = { ...library, getJson, putJson, useEffect, useSyncExternalStore };
  const body = `${recipe}; return { saveTodo, todos, useTodos };`;
  return new Function(...Object.keys(imports), body)(...Object.values(imports));
}

/** Answers each load at once with what is stored. A write waits until the test ends it. */
function serveTodos(ids) {
  const { take } = site;
  const stored = new Map(ids.map((id) => [`/todos/${id}`, { id, mark: '' }]));
  const writes = [];

  function hold(request) {
    function store() {
      if (request.method === 'DELETE') stored.delete(request.url);
      else stored.set(request.url, JSON.parse(request.body));
      request.json({});
    }
    writes.push({ ...request, store });
  }

  (async () => {
    for (;;) {
      const request = await take();
      if (request.method === 'GET') request.json([...stored.values()]);
      else hold(request);
    }
  })();

  return async function nextWrite() {
    await waitFor(() => expect(writes).not.toEqual([]));
    return writes.shift();
  };
}

const sendFromHandler = (write, setError) => (todo) => handle(write, todo, setError);

function useSendFromTask(write, setError) {
  const { run } = useTask(({ signal }, todo) => write(todo, signal));
  return (todo) => void run(todo).catch(setError);
}

/** Shows a list that draws its rows only when it is `'fulfilled'`, so each reload unmounts them. */
async function openList(recipe, { useSend = sendFromHandler, ids = ['a', 'b'] } = {}) {
  const { saveTodo, todos, useTodos } = build(recipe);
  const nextWrite = serveTodos(ids);
  const button = (name, onClick) => createElement('button', { name, onClick });

  async function deleteTodo({ id }, signal) {
    const response = await fetch(`/todos/${id}`, { method: 'DELETE', signal });
    if (!response.ok) throw await errorFrom(response);
    todos.reload();
  }

  function Row({ todo, setError }) {
    const [save, remove] = [useSend(saveTodo, setError), useSend(deleteTodo, setError)];
    return createElement(
      'p',
      null,
      `${todo.id}${todo.mark} `,
      button(`delete-${todo.id}`, () => remove(todo)),
      ...['+', '*'].map((mark) => button(todo.id + mark, () => save({ ...todo, mark }))),
    );
  }

  function List() {
    const { status, value } = useTodos();
    const [error, setError] = useState();
    const [isOpen, setOpen] = useState(true);
    const toRow = (todo) => createElement(Row, { key: todo.id, todo, setError });
    const rows = status === 'fulfilled' ? value.map(toRow) : 'Loading ';
    const close = button('close', () => setOpen(false));
    const problem = error?.status ?? error?.name ?? 'no error';
    return createElement('div', null, close, isOpen && rows, `(${problem})`);
  }

  const { container } = await render(createElement(List));
  await shows(container, `${ids.join(' ')} (no error)`);
  const click = (name) => container.querySelector(`[name="${name}"]`).click();
  return {
    nextWrite,
    press: (...names) => settle(() => names.forEach(click)),
    shows: (text) => shows(container, text),
  };
}

describe('a write through useTask is aborted, and no error shows,', () => {
  const openWithHooks = () => openList(plainRecipe, { useSend: useSendFromTask });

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

describe.each([
  ['the recipe', plainRecipe],
  ['the recipe with its writes in order', orderedRecipe],
])('writes that a handler sends, with %s', (_, recipe) => {
  it('delete both of two rows, though the first reload unmounts the second', async () => {
    const list = await openList(recipe, { ids: ['a', 'b', 'c'] });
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
    const list = await openList(recipe);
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
    const list = await openList(recipe, { ids });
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

describe('two overlapping saves of one todo', () => {
  /** Saves "a+" and then "a*". Gives the list, and the first write, which has no answer yet. */
  async function saveTwice(recipe) {
    const list = await openList(recipe);
    await list.press('a+');
    const older = await list.nextWrite();
    await list.press('a*');
    return { list, older };
  }

  it('end on the older one, if that lands last', async () => {
    const { list, older } = await saveTwice(plainRecipe);
    (await list.nextWrite()).store();
    await list.shows('a* b (no error)');
    older.store();
    await list.shows('a+ b (no error)');
  });

  describe('that are kept in order', () => {
    it('end on the newer one, which waits for the older', async () => {
      const requests = vi.spyOn(globalThis, 'fetch').mock.calls;
      const { list, older } = await saveTwice(orderedRecipe);
      await rest();
      expect(requests.map(([url]) => url)).toEqual(['/todos', '/todos/a']);
      older.store();
      await list.shows('a+ b (no error)');
      (await list.nextWrite()).store();
      await list.shows('a* b (no error)');
    });

    it('show why the older one failed, and store the newer', async () => {
      const { list, older } = await saveTwice(orderedRecipe);
      older.json({}, 500);
      (await list.nextWrite()).store();
      await list.shows('a* b (500)');
    });

    it('give up on an older one that hangs after 10 s, and store the newer', async () => {
      const list = await openList(orderedRecipe);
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
      const { list, older } = await saveTwice(orderedRecipe);
      await list.press('close');
      older.json({}, 500);
      await list.shows('(500)');
      expect(JSON.parse((await list.nextWrite()).body)).toEqual({ id: 'a', mark: '*' });
    });
  });
});
