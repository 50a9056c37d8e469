// No test here may use `page.route`, which turns the browser's HTTP cache off.
import { describe, expect, it } from 'vitest';
import { withBackForwardCache } from '../support/browsers.js';
import { openApp, withTab } from '../support/tab.js';

const tab = withTab(withBackForwardCache);

const html = `
  <input /><button id="save">Save</button><button id="delete">Delete</button><p></p>
  <a id="leave" href="/away">Leave</a> <a id="sign-out" href="/away">Sign out</a>`;

const app = `
  import { deleteRecord, dropWaitingWrites, saveRecord } from './examples/recipes/records.ts';

  const find = (selector) => document.querySelector(selector);
  const showToast = ({ status, name }) => find('p').append(status ?? name, ';');
  const showDone = () => find('p').append('done;');
  const form = { title: '' };

  document.cookie = 'user=first';
  find('input').oninput = ({ target }) => (form.title = target.value);
  find('#save').onclick = () =>
    saveRecord('/todos/a', form).then(() => {
      form.title = find('input').value = '';
      showDone();
    }, showToast);
  find('#delete').onclick = () => deleteRecord('/todos/a').then(showDone, showToast);
  find('#sign-out').onclick = dropWaitingWrites;

  // Playwright cannot look into a restored page, so the page tells the server what it shows.
  addEventListener('pageshow', ({ persisted }) => {
    if (!persisted) return;
    // This save is last in the queue, so the earlier writes have ended when it has.
    saveRecord('/todos/a', 'last').then(() =>
      fetch('/shown', { method: 'POST', body: find('p').textContent }),
    );
  });`;

const open = () => openApp(tab.page, html, app);

it('a double click on Save stores the text twice, though the first success clears the form', async () => {
  const server = await open();
  await tab.page.fill('input', 'Milk');
  await tab.page.dblclick('#save');
  const writes = [await server.answer('/todos', {}), await server.answer('/todos', {})];
  await tab.shows('done;done;');
  expect(writes.map(({ body }) => body)).toEqual(Array(2).fill('{"title":"Milk"}'));
});

it('a double click on Delete shows no error', async () => {
  const server = await open();
  await tab.page.dblclick('#delete');
  for (const status of [200, 404]) await server.answer('/todos', {}, status);
  await tab.shows('done;done;');
});

it('each write reaches the server, in order, though its answers may be cached', async () => {
  const server = await open();
  const clicks = ['#save', '#save', '#delete', '#delete'];
  for (const button of clicks) await tab.page.click(button);
  const methods = [];
  while (methods.length < clicks.length) {
    const { method, response } = await server.take('/todos');
    methods.push(method);
    response.writeHead(200, { 'cache-control': 'max-age=3600' }).end('{}');
  }
  await tab.shows('done;'.repeat(4));
  expect(methods).toEqual(['PUT', 'PUT', 'DELETE', 'DELETE']);
});

it.each(['#save', '#delete'])('a redirect to a login page fails %s', async (button) => {
  const server = await open();
  server.answerAll('/login', 'the login page');
  await tab.page.click(button);
  (await server.take('/todos')).response.writeHead(303, { location: '/login' }).end();
  await tab.shows('TypeError;');
});

describe('a delete that waits for a save', () => {
  /** Clicks Save, Delete and this link. The save is answered while the user is on the other page. */
  async function leaveBy(link) {
    const server = await open();
    tab.page.on('dialog', (dialog) => dialog.accept()); // The user leaves though the browser asks.
    await tab.page.click('#save');
    const save = await server.take('/todos');
    await tab.page.click('#delete');
    server.serve('away', 'text/html', '<link rel="icon" href="data:,"><p>Away</p>');
    await tab.page.click(link);
    await tab.shows('Away');
    save.json({});
    await save.dropped;
    return server;
  }

  /** Goes back as another user. Gives the writes that the old page then sends, and what it shows. */
  async function goBack(server) {
    await tab.page.evaluate("document.cookie = 'user=second'; history.back()");
    const writes = [];
    for (;;) {
      const { method, body, headers } = await server.answer('/todos', {});
      if (body === '"last"') return [writes, (await server.take('/shown')).body];
      writes.push(`${method} as ${headers.cookie}`);
    }
  }

  it('is lost if the user leaves, and then closes the tab', async () => {
    const server = await leaveBy('#leave');
    await tab.page.close();
    expect(server.urls.filter((url) => url === '/todos/a')).toHaveLength(1);
  });

  it('is sent after Back, as whoever is signed in then', async () => {
    const server = await leaveBy('#leave');
    expect(await goBack(server)).toEqual([['DELETE as user=second'], 'done;done;']);
  });

  it('is not sent after Back, if the sign-out has dropped it', async () => {
    const server = await leaveBy('#sign-out');
    expect(await goBack(server)).toEqual([[], 'AbortError;done;']);
  });
});
