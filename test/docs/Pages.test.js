// @vitest-environment jsdom
import { useTask } from 'one-promise-wins/react';
import { createElement } from 'react';
import { describe, expect, it, vi } from 'vitest';
import { click, render, renderHook, settle, shows, waitFor } from '../support/react.js';
import { functionIn } from './files.js';
import { withSite } from '../support/site.js';
import { getJson } from '../../examples/recipes/get-json.ts';
import { Pages } from './snippets/Pages.jsx';

const site = withSite();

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

  it('is busy only while a page loads', async () => {
    const { container } = await openFirstPage();
    const isBusy = () => container.firstChild.getAttribute('aria-busy');
    expect(isBusy()).toBe('false');
    await click(container);
    expect(isBusy()).toBe('true');
    site.answer('/rows?page=2', {}, 500);
    await shows(container, 'a, bRetry');
    expect(isBusy()).toBe('false');
  });

  it('offers Retry after a request has hung for 10 s', async () => {
    const { container } = await openFirstPage();
    vi.useFakeTimers();
    await click(container);
    const hanging = await site.take('/rows?page=2');
    await settle(() => vi.advanceTimersByTime(9999));
    expect(container.textContent).toBe('a, bMore');
    await settle(() => vi.advanceTimersByTime(1));
    vi.useRealTimers();
    expect(container.textContent).toBe('a, bRetry');
    expect(await hanging.dropped).toBe(true);
    await click(container);
    site.answer('/rows?page=2', { rows: ['c'] });
    await shows(container, 'a, b, c');
  });

  it('offers Retry at once after a 429, whatever its Retry-After', async () => {
    const { container } = await openFirstPage();
    await click(container);
    (await site.take('/rows?page=2')).response.writeHead(429, { 'retry-after': 300 }).end();
    await shows(container, 'a, bRetry');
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

  it('fetches only the last page on reload, so a deleted row of page 1 stays', async () => {
    const code = functionIn('docs/components.md', 'loadPage');
    const loadPage = new Function('getJsonInTime', `return ${code}`)(getJson);
    const hook = await renderHook(() => useTask(loadPage, ['/rows?page=1', []]));
    const hasRows = (rows) => waitFor(() => expect(hook.latest.value?.rows).toEqual(rows));
    site.answer('/rows?page=1', { rows: ['deleted', 'b'] });
    await hasRows(['deleted', 'b']);
    await settle(() => hook.latest.run('/rows?page=2', hook.latest.value.rows));
    site.answer('/rows?page=2', { rows: ['c'] });
    await hasRows(['deleted', 'b', 'c']);

    await settle(hook.latest.reload);
    site.answer('/rows?page=2', { rows: ['d'] });
    await hasRows(['deleted', 'b', 'd']);
    expect(site.urls).toEqual(['/rows?page=1', '/rows?page=2', '/rows?page=2']);
  });

  it('starts again from an empty list under a new key', async () => {
    const { container, show } = await openFirstPage();
    await click(container);
    site.answer('/rows?page=2', { rows: ['c'] });
    await shows(container, 'a, b, c');
    await show(createElement(Pages, { filter: 'a&b', key: 'after a delete' }));
    expect(container.querySelector('p').textContent).toBe('');
    site.answer('/rows?page=1&q=a%26b', { rows: ['b', 'c'] });
    await shows(container, 'b, c');
  });
});
