// @vitest-environment jsdom
// Each block that writes an id into a URL must send that id whole, and as text.
import { createElement } from 'react';
import { expect, it } from 'vitest';
import { click, render, renderHook, settle, shows, waitFor } from '../support/react.js';
import { serveRecords } from '../support/record-server.js';
import { elements, withSite } from '../support/site.js';
import { useArticle } from './snippets/from-react-ufo.js';
import { likeButton } from '../../examples/recipes/like-button.ts';
import { loadTeamOf } from './snippets/load-team.js';
import { openTab } from './snippets/tabs.js';
import { Team } from './snippets/Team.jsx';
import { deleteTodo, saveTodo } from '../../examples/recipes/use-todos.ts';
import { User } from './snippets/User.jsx';
import { loadUser } from './snippets/users.js';

const site = withSite();

const id = 'a/b?c&d#e%';
const encoded = 'a%2Fb%3Fc%26d%23e%25';

it('deleting the todo C# leaves the todo C alone', async () => {
  const { stored, storeWrites } = serveRecords(site, { '/todos/C': 'C', '/todos/C%23': 'C#' });
  await Promise.all([deleteTodo({ id: 'C#' }), storeWrites(1)]);
  expect(stored).toEqual({ '/todos/C': 'C' });
});

function like() {
  const [button] = elements('button');
  likeButton(button, id, false);
  button.click();
}

async function follow() {
  const { container } = await render(createElement(User, { id }));
  await shows(container, 'one follower');
  await click(container);
}

async function loadComments() {
  const hook = await renderHook(useArticle, id);
  await waitFor(() => expect(hook.latest.article.status).toBe('fulfilled'));
  await settle(hook.latest.comments.run);
}

it.each([
  ['users.js', () => loadUser(id), ['/users/ID']],
  ['tabs.js, for a profile,', () => openTab('profile', id, () => {}), ['/users/ID']],
  ['tabs.js, for orders,', () => openTab('orders', id, () => {}), ['/orders?user=ID']],
  ['load-team.js', () => loadTeamOf(id), ['/users/ID', '/teams/ID']],
  ['like-button.js', like, ['/likes/ID']],
  ['use-todos.js', () => saveTodo({ id }), ['/todos/ID']],
  ['User.jsx', follow, ['/users/ID', '/following/ID', '/users/ID']],
  ['Team.jsx', () => render(createElement(Team, { userId: id })), ['/users/ID', '/teams/ID']],
  ['from-react-ufo.js', loadComments, ['/articles/ID', '/articles/ID/comments']],
])('%s encodes its ids', async (_, start, urls) => {
  site.answerAll('/', { teamId: id, followers: 'one follower' });
  await start();
  await waitFor(() => expect(site.urls).toEqual(urls.map((url) => url.replace('ID', encoded))));
});
