// @vitest-environment jsdom
import { createElement } from 'react';
import { describe, expect, it, vi } from 'vitest';
import { click, render, settle, shows, waitFor } from '../support/react.js';
import { withSite } from './site.js';
import { User } from './snippets/User.jsx';

const site = withSite();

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

  it('gives up on a shared request that hangs, so a later component asks anew', async () => {
    vi.useFakeTimers();
    const first = await render(createElement(User, { id: 9 }));
    await site.take('/users/9');
    await settle(() => vi.advanceTimersByTime(10_000));
    vi.useRealTimers();
    expect(first.container.textContent).toBe('rejected');
    const { container } = await render(createElement(User, { id: 9 }));
    site.answer('/users/9', { followers: 90 });
    await shows(container, '90');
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
