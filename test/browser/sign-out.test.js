// The manual warns that loading a new page at a sign-out is not final.
import { expect, it } from 'vitest';
import { withBackForwardCache } from '../support/browsers.js';
import { openApp, withTab } from '../support/tab.js';

const tab = withTab(withBackForwardCache);

const app = `
  import { autosavePage } from './test/docs/snippets/autosave-page.js';
  import { todos } from './examples/recipes/use-todos.ts';

  document.cookie = 'user=first';
  const textarea = document.querySelector('textarea');
  autosavePage(textarea, document.querySelector('p'));
  todos.subscribe(({ value }) => (document.querySelector('output').value = value ?? ''));
  todos.run();

  // Playwright cannot look into a restored page, so the page tells the server what it holds.
  addEventListener('pageshow', ({ persisted }) => {
    const body = JSON.stringify({ persisted, todos: todos.get().value, text: textarea.value });
    fetch('/shown', { method: 'POST', body });
  });`;

it("Back restores the old page's data, and its saver sends the unsaved text as the next user", async () => {
  const { page } = tab;
  page.on('dialog', (dialog) => dialog.accept());
  const html = '<textarea></textarea><p></p><output></output><a href="/signed-out">Sign out</a>';
  const server = await openApp(page, html, app);
  await server.answer('/shown', {});
  await server.answer('/todos', 'private list');
  await expect.poll(() => page.textContent('output')).toBe('private list');

  await page.fill('textarea', 'private text');
  for (let attempt = 1; attempt <= 4; attempt++) await server.answer('/note', {}, 503);
  await tab.shows('Not saved');

  // The saver tries once more as its page is hidden.
  const lastTry = server.answer('/note', {}, 401);
  server.serve('signed-out', 'text/html', '<link rel="icon" href="data:,"><p>Signed out</p>');
  await page.click('a');
  await tab.shows('Signed out');
  await lastTry;
  await page.evaluate("document.cookie = 'user=second'; history.back()");

  expect(JSON.parse((await server.take('/shown')).body)).toEqual({
    persisted: true,
    todos: 'private list',
    text: 'private text',
  });
  const { body, headers } = await server.take('/note');
  expect([JSON.parse(body), headers.cookie]).toEqual([{ text: 'private text' }, 'user=second']);
});
