// @vitest-environment jsdom
// What the Save and Delete recipe says of dialogs, and of lists that mount again.
import { useTask } from 'one-promise-wins/react';
import { createElement, Fragment, useState } from 'react';
import { describe, expect, it } from 'vitest';
import { click, inAct, render, settle, shows } from '../support/react.js';
import { serveRecords } from '../support/record-server.js';
import { withSite } from '../support/site.js';
import { getJson } from '../../examples/recipes/get-json.ts';
import { deleteRecord, saveRecord } from '../../examples/recipes/records.ts';
import { deleteTodo, useTodos } from '../../examples/recipes/use-todos.ts';

const site = withSite();

describe('a dialog that has saved', () => {
  /** Clicks Save in the dialog of record a. `onSave` gets the save's promise and the setters. */
  async function saveInDialog(onSave) {
    let handled, open;

    function Dialog({ id, ...setters }) {
      const [error, setError] = useState();
      const onClick = () => {
        handled = onSave(saveRecord(`/${id}`, 'new'), { ...setters, setError, id });
      };
      return createElement('button', { onClick }, `Dialog ${id} ${error?.status ?? ''}`);
    }

    function App() {
      const [id, setOpenId] = useState('a');
      const [toast, showToast] = useState();
      open = setOpenId;
      const dialog = id && createElement(Dialog, { key: id, id, showToast, setOpenId });
      return createElement(Fragment, null, dialog, toast && `Toast ${toast.status}`);
    }

    const { container } = await render(createElement(App));
    await click(container);
    const write = await site.take('/a');
    return {
      open: (id) => settle(() => open(id)),
      /** Answers the save, and gives what the page shows then. */
      async answer(status) {
        write.json({}, status);
        await inAct(() => handled);
        return container.textContent.trim();
      },
    };
  }

  const toToast = (saving, { showToast }) => saving.catch(showToast);
  const toOwnState = (saving, { setError }) => saving.catch(setError);

  it.each([
    ['in a toast after it has closed', toToast, null, 'Toast 500'],
    ['in its own state while it is open', toOwnState, 'a', 'Dialog a 500'],
    ['nowhere, if it kept that in its own state and has closed', toOwnState, null, ''],
  ])('shows a failure %s', async (_, onSave, openId, expected) => {
    const { open, answer } = await saveInDialog(onSave);
    await open(openId);
    expect(await answer(500)).toBe(expected);
  });

  const closeAny = (saving, { setOpenId }) => saving.then(() => setOpenId(null));
  const closeOwn = (saving, { setOpenId, id }) =>
    saving.then(() => setOpenId((openId) => (openId === id ? null : openId)));

  it.each([
    ['closes the next dialog, if it does not check', closeAny, 'b', ''],
    ['leaves the next dialog open, if it checks', closeOwn, 'b', 'Dialog b'],
    ['closes itself, if it checks', closeOwn, 'a', ''],
  ])('on a late success %s', async (_, onSave, openId, expected) => {
    const { open, answer } = await saveInDialog(onSave);
    await open(openId);
    expect(await answer(200)).toBe(expected);
  });
});

describe('a list that mounts again during a delete', () => {
  function useListInTask() {
    const list = useTask(getJson, ['/todos']);
    return [list, () => deleteRecord('/todos/a').then(list.reload)];
  }
  const useListInStore = () => [useTodos(), () => deleteTodo({ id: 'a' })];

  it.each([
    ['keeps the old rows in useTask', useListInTask, 'fulfilled a,b'],
    ['loses the row in a store', useListInStore, 'fulfilled b'],
  ])('%s', async (_, useList, expected) => {
    const { stored, nextWrite } = serveRecords(site, { '/todos/a': 'a', '/todos/b': 'b' });
    let deleting;
    function List() {
      const [{ status, value }, remove] = useList();
      const onClick = () => (deleting = remove());
      return createElement('button', { onClick }, `${status} ${value}`);
    }

    const { container, show } = await render(createElement(List));
    await shows(container, 'fulfilled a,b');
    await click(container);
    const write = await nextWrite();
    await show(createElement(List, { key: 'again' }));
    await shows(container, 'fulfilled a,b');
    write.store();
    await inAct(() => deleting);
    await shows(container, expected);
    expect(stored).toEqual({ '/todos/b': 'b' });
  });
});
