// @vitest-environment jsdom
import { createElement } from 'react';
import { mount, unmount } from 'svelte';
import { describe, expect, it } from 'vitest';
import { createApp } from 'vue';
import { flush } from '../support/promises.js';
import { render, settle, waitFor } from '../support/react.js';
import { type, withSite } from './site.js';
import { Pages } from './snippets/Pages.jsx';
import SvelteSearchBox from './snippets/SearchBox.svelte.compiled.js';
import VueSearchBox from './snippets/SearchBox.vue.compiled.js';
import { Team } from './snippets/Team.jsx';
import { UserView } from './snippets/User.jsx';

const site = withSite();
const shows = (container, text) => waitFor(() => expect(container.textContent).toBe(text));
const click = (container) => settle(() => container.querySelector('button').click());

describe('a shared cache', () => {
  it('serves a second component, and is cleared after a write', async () => {
    const first = await render(createElement(UserView, { id: 1 }));
    site.answer('/users/1', { followers: 5 });
    await shows(first.container, '5');
    const second = await render(createElement(UserView, { id: 1 }));
    expect([second.container.textContent, site.urls]).toEqual(['5', ['/users/1']]);

    await click(second.container);
    site.answer('/users/1/followers', {}).then(() => site.answer('/users/1', { followers: 6 }));
    await shows(second.container, '6');
  });

  it('keeps a slow write out of the view of another id', async () => {
    const { container, show } = await render(createElement(UserView, { id: 2 }));
    site.answer('/users/2', { followers: 20 });
    await shows(container, '20');
    await click(container);
    const write = await site.take('/users/2/followers');
    await show(createElement(UserView, { id: 3 }));
    write.json({});
    site
      .answer('/users/2', { followers: 21 })
      .then(() => site.answer('/users/3', { followers: 30 }));
    await shows(container, '30');
  });
});

it('a button loads the next page, and the old rows stay meanwhile', async () => {
  const { container } = await render(createElement(Pages));
  site.answer('/rows?page=1', { rows: ['a', 'b'], nextUrl: '/rows?page=2' });
  await shows(container, 'a, bNext');
  await click(container);
  expect(container.querySelector('[aria-busy=true]').textContent).toBe('a, bNext');
  site.answer('/rows?page=2', { rows: ['c'] });
  await shows(container, 'c');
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
)('the %s search box shows the newest answer, and aborts on unmount', async (_name, mountBox) => {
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

  type(input, 'abc');
  const last = await site.take();
  remove();
  expect(await last.dropped).toBe(true);
});
