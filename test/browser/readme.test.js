import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { openApp, openPage, withTab } from '../support/tab.js';

const tab = withTab();
const read = (path) => readFileSync(path, 'utf8');

it('the first example works as it is pasted', async () => {
  const server = await openApp(tab.page, '', read('test/docs/snippets/search.js'));
  const opacity = () => tab.page.locator('p').evaluate((node) => node.style.opacity);
  await tab.page.fill('input', 'a');
  const older = await server.take('/search?q=a');
  await tab.page.fill('input', 'a&b');
  expect([await older.dropped, await opacity()]).toEqual([true, '0.5']);
  (await server.take('/search?q=a%26b')).send('<b>new</b>');
  await tab.shows('<b>new</b>');
  expect(await opacity()).toBe('1');

  await tab.page.fill('input', 'down');
  await server.answer('/search?q=down', {}, 500);
  await tab.shows('Error: HTTP 500');
});

it('the plain page works with the one file that it copies', async () => {
  const scripts = { 'index.umd.js': read('dist/index.umd.js') };
  const server = await openPage(tab.page, read('test/docs/snippets/plain.html'), scripts);
  await tab.page.fill('input', 'a');
  const older = await server.take('/search?q=a');
  await tab.page.fill('input', 'b');
  (await server.take('/search?q=b')).send('new');
  await tab.shows('new');

  const landed = tab.page.waitForEvent('requestfinished', (request) => request.url().endsWith('a'));
  older.send('old');
  await landed;
  await tab.page.evaluate(() => new Promise(requestAnimationFrame));
  expect(await tab.page.textContent('p')).toBe('new');

  await tab.page.fill('input', 'down');
  (await server.take('/search?q=down')).send('the error page', 500);
  await tab.shows('Error: HTTP 500');
});

it('the page with helpers works with the two files that it copies', async () => {
  const scripts = { 'index.js': read('dist/index.js'), 'tasks.js': read('dist/tasks.js') };
  await tab.page.clock.install();
  await openPage(tab.page, read('test/docs/snippets/modules.html'), scripts);
  await tab.page.clock.pauseAt(Date.now() + 3_600_000);
  for (const text of ['a', '<b>']) {
    await tab.page.fill('input', text);
    await tab.page.clock.runFor(299);
  }
  expect(await tab.page.textContent('p')).toBe('');
  await tab.page.clock.runFor(1);
  await tab.shows('<b>');
});
