// No test here may use `page.route`, which turns the browser's HTTP cache off.
import { expect, it } from 'vitest';
import { openApp, withTab } from '../support/tab.js';

const tab = withTab();

/** Opens a page that has the recipes, and `show` and `report` for its paragraph, and runs `code`. */
const openWith = (code) =>
  openApp(
    tab.page,
    '<p></p>',
    `import { liveRefresh } from './examples/recipes/live-refresh.ts';
     import { poll } from './examples/recipes/poll.ts';
     import { todos } from './examples/recipes/use-todos.ts';

     const show = (value) => (document.querySelector('p').textContent = value);
     const report = (error) => show(error.name);
     ${code};`,
  );

const lastModified = { 'last-modified': 'Mon, 01 Jan 2024 00:00:00 GMT' };

/** Answers as a server of static files does, for a file that changes within one second. */
async function serveFile(server, value, cacheHeaders) {
  const { headers, response } = await server.take('/todos');
  const isKnown = headers['if-modified-since'] === lastModified['last-modified'];
  response.writeHead(isKnown ? 304 : 200, cacheHeaders).end(JSON.stringify(value));
}

const views = {
  'a poll': "poll('/todos', 10, show, report); window.again = () => {}",
  'a refresh': "window.again = liveRefresh('/todos', show, report).refresh; again()",
  'a reload':
    'todos.subscribe(({ value }) => show(value)); todos.run(); window.again = todos.reload',
};

it.each(
  Object.keys(views).flatMap((view) => [
    [view, lastModified],
    [view, { 'cache-control': 'max-age=3600' }],
  ]),
)('%s shows each change of an answer that has %j', async (view, cacheHeaders) => {
  const server = await openWith(views[view]);
  for (const value of ['first', 'second', 'third']) {
    serveFile(server, value, cacheHeaders);
    await tab.shows(value);
    await tab.page.evaluate('void again()');
  }
});

it('three views of one URL all reach the server before it answers any', async () => {
  const server = await openWith("for (const _ of 'abc') poll('/job', 1000, show, report)");
  await expect.poll(() => server.urls.filter((url) => url === '/job')).toHaveLength(3);
});
