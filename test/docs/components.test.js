// @vitest-environment jsdom
import { createElement } from 'react';
import { mount, unmount } from 'svelte';
import { describe, expect, it, vi } from 'vitest';
import { createApp } from 'vue';
import { flush } from '../support/promises.js';
import { render, settle, waitFor } from '../support/react.js';
import { type } from '../support/typing.js';
import { withSite } from './site.js';
import { Pages } from './snippets/Pages.jsx';
import { Answer, Total } from './snippets/Progress.jsx';
import SvelteSearchBox from './snippets/SearchBox.svelte.compiled.js';
import VueSearchBox from './snippets/SearchBox.vue.compiled.js';
import { SearchForm } from './snippets/SearchForm.jsx';
import { Suggestions } from './snippets/Suggestions.jsx';
import { Team } from './snippets/Team.jsx';
import { User } from './snippets/User.jsx';

const site = withSite();
const shows = (container, text) => waitFor(() => expect(container.textContent).toBe(text));
const click = (container) => settle(() => container.querySelector('button').click());

describe('a shared cache', () => {
  it('serves every component with one request, and is cleared after a write', async () => {
    const showUser = () => render(createElement(User, { id: 1 }));
    const [first, second] = [await showUser(), await showUser()];
    site.answer('/users/1', { followers: 5 });
    await shows(first.container, '5');
    await shows(second.container, '5');
    const { container } = await showUser();
    expect([container.textContent, site.urls]).toEqual(['5', ['/users/1']]);

    await click(container);
    site.answer('/following/1', {}).then(() => site.answer('/users/1', { followers: 6 }));
    await shows(container, '6');
  });

  it('keeps a slow write out of the view of another id', async () => {
    const fetched = vi.spyOn(globalThis, 'fetch');
    const { container, show } = await render(createElement(User, { id: 2 }));
    site.answer('/users/2', { followers: 20 });
    await shows(container, '20');
    await click(container);
    const write = await site.take('/following/2');
    await show(createElement(User, { id: 3 }));
    site.answer('/users/3', { followers: 30 });
    await shows(container, '30');

    write.json({});
    await waitFor(() => expect(fetched.mock.settledResults[1].type).toBe('fulfilled'));
    await settle();
    expect([container.textContent, fetched.mock.calls.length]).toEqual(['30', 3]);
  });

  it('shows a failed read and a failed write', async () => {
    const { container } = await render(createElement(User, { id: 4 }));
    site.answer('/users/4', {}, 500);
    await shows(container, 'rejected');
    await click(container);
    site.answer('/following/4', {}, 500);
    await shows(container, 'rejected (could not follow)');
  });

  it.each([
    ['before', 5, 6],
    ['after', 7, 8],
  ])('keeps a write that fails %s the id changes with its own user', async (when, id, otherId) => {
    const { container, show } = await render(createElement(User, { id }));
    site.answer(`/users/${id}`, { followers: 1 });
    await shows(container, '1');
    await click(container);
    const write = await site.take(`/following/${id}`);
    if (when === 'before') {
      write.json({}, 500);
      await shows(container, '1 (could not follow)');
    }
    await show(createElement(User, { id: otherId }));
    if (when === 'after') write.json({}, 500);
    site.answer(`/users/${otherId}`, { followers: 2 });
    await shows(container, '2');

    await show(createElement(User, { id }));
    await shows(container, '1 (could not follow)');
    await click(container);
    expect(container.textContent).toBe('1');
    site.answer(`/following/${id}`, {}).then(() => site.answer(`/users/${id}`, { followers: 9 }));
    await shows(container, '9');
  });
});

describe('load more', () => {
  async function openFirstPage() {
    const view = await render(createElement(Pages, { filter: 'a&b' }));
    site.answer('/rows?page=1&q=a%26b', { rows: ['a', 'b'], nextUrl: '/rows?page=2' });
    await shows(view.container, 'a, bMore');
    return view;
  }

  it('skips no page under quick clicks, and keeps its rows through a failure', async () => {
    const { container } = await openFirstPage();
    for (let count = 0; count < 3; count++) await click(container);
    expect(container.querySelector('[aria-busy=true]').textContent).toBe('a, bMore');
    site.answer('/rows?page=2', {}, 500);
    await shows(container, 'a, bRetry');
    await click(container);
    site.answer('/rows?page=2', { rows: ['c'] });
    await shows(container, 'a, b, c');
    expect(site.urls.slice(1)).toEqual(['/rows?page=2', '/rows?page=2']);
  });

  it("drops the old filter's rows and request, also if the new one fails", async () => {
    const { container, show } = await openFirstPage();
    await click(container);
    const older = await site.take('/rows?page=2');
    await show(createElement(Pages, { filter: 'x' }));
    site.answer('/rows?page=1&q=x', {}, 500);
    await shows(container, 'Retry');
    expect(await older.dropped).toBe(true);
    await click(container);
    site.answer('/rows?page=1&q=x', { rows: ['x'] });
    await shows(container, 'x');
  });
});

describe('progress', () => {
  it('shows streamed text as pending, starts afresh for a new question, and shows a break', async () => {
    const { container, show } = await render(createElement(Answer, { question: 'A' }));
    const older = await site.take('/answer?q=A');
    older.response.write('one ');
    await shows(container, 'pending: one ');
    older.response.write('two');
    await shows(container, 'pending: one two');

    await show(createElement(Answer, { question: 'B' }));
    expect(await older.dropped).toBe(true);
    site.take('/answer?q=B').then(({ send }) => send('<b>'));
    await shows(container, 'fulfilled: <b>');

    await show(createElement(Answer, { question: 'C' }));
    const { response } = await site.take('/answer?q=C');
    response.write('half');
    await shows(container, 'pending: half');
    response.destroy();
    await shows(container, 'rejected: half');
  });

  it('counts the answers of getAll, with one request for each URL', async () => {
    const total = (...urls) => createElement(Total, { urls });
    const { container, show } = await render(total('/a', '/b', '/c'));
    for (const [index, url] of ['/c', '/a'].entries()) {
      site.answer(url, 10);
      await shows(container, `pending: ${index + 1}/3`);
    }
    await show(total('/a', '/b', '/c'));
    site.answer('/b', 1);
    await shows(container, '21');
    expect(site.urls).toHaveLength(3);

    await show(total('/d'));
    expect(container.textContent).toBe('pending: 0/1');
    site.answer('/d', {}, 500);
    await shows(container, 'rejected: 1/1');
  });
});

it('one fetch waits for another, follows it to a new id, and fails with it', async () => {
  const { container, show } = await render(createElement(Team, { userId: 1 }));
  site.answer('/users/1', { teamId: 7 });
  site.answer('/teams/7', { name: 'Seven' });
  await shows(container, 'Seven');

  await show(createElement(Team, { userId: 2 }));
  expect(container.textContent).toBe('pending');
  site.answer('/users/2', {}, 500);
  await shows(container, 'rejected');
  expect(site.urls).toEqual(['/users/1', '/teams/7', '/users/2']);
});

it('a form action that fails shows the status, and keeps the page', async () => {
  const { container } = await render(createElement(SearchForm));
  container.querySelector('input').value = 'a';
  await settle(() => container.querySelector('form').requestSubmit());
  site.answer('/rows?q=a', {}, 500);
  await shows(container, ' rejected');
});

it('a leading debounce that is built once sends the first key and the last', async () => {
  vi.useFakeTimers();
  const { container, show } = await render(createElement(Suggestions, { query: 'a' }));
  await site.take('/rows?q=a');
  for (const query of ['ab', 'abc']) await show(createElement(Suggestions, { query }));
  await settle(() => vi.advanceTimersByTime(300));
  vi.useRealTimers();
  site.answer('/rows?q=abc', ['found']);
  await shows(container, 'found');
  expect(site.urls).toEqual(['/rows?q=a', '/rows?q=abc']);
});

it.each(
  Object.entries({
    Vue(target) {
      const app = createApp(VueSearchBox);
      app.mount(target);
      return () => app.unmount();
    },
    Svelte(target) {
      const component = mount(SvelteSearchBox, { target });
      return () => unmount(component);
    },
  }),
)(
  'the %s search box shows the newest answer or failure, and aborts on unmount',
  async (_name, mountBox) => {
    const container = document.body.appendChild(document.createElement('div'));
    const remove = mountBox(container);
    const input = container.querySelector('input');
    const text = () => container.textContent.trim();
    await flush();
    expect(text()).toBe('idle');

    type(input, 'a');
    const older = await site.take();
    type(input, 'ab');
    expect([await older.dropped, text()]).toEqual([true, 'pending']);
    await site.answer('/search?q=ab', ['<b>', 'two']);
    await expect.poll(text).toBe('<b>, two');

    type(input, 'down');
    await site.answer('/search?q=down', {}, 500);
    await expect.poll(text).toBe('rejected');

    type(input, 'abc');
    const last = await site.take();
    remove();
    expect(await last.dropped).toBe(true);
  },
);
