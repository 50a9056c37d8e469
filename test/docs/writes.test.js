// @vitest-environment jsdom
// The plain page's autosave is tested in Chromium, where leaving a page is real.
import { createElement } from 'react';
import { hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { describe, expect, it, vi } from 'vitest';
import { forbidWarnings, render, settle, waitFor } from '../support/react.js';
import { unevenServer } from '../support/uneven-server.js';
import { type } from '../support/typing.js';
import { elements, withSite } from './site.js';
import { likeButton } from './snippets/like-button.js';
import { Note, storeFor } from './snippets/Note.jsx';
import { putJson } from './snippets/put-json.js';

const site = withSite();

it('putJson sends JSON, and fails on an error status', async () => {
  const failure = putJson({}, '/note', 'a "b"').catch((error) => error.status);
  const { method, body } = await site.answer('/note', {}, 500);
  expect([method, JSON.parse(body), await failure]).toEqual(['PUT', 'a "b"', 500]);
});

describe('autosave in React', () => {
  const note = (url) => createElement(Note, { url, text: '', setText() {} });
  const statusOf = (container) => container.querySelector('[role=status]').textContent;

  const edit = (container, text) => settle(() => type(container.querySelector('textarea'), text));

  it('saves after an unmount during the wait, and shows that to the next mount', async () => {
    const first = await render(note('/notes/1'));
    await edit(first.container, 'v1');
    await edit(first.container, 'v2');
    expect(statusOf(first.container)).toBe('Saving');
    await first.unmount();
    const request = await site.take('/notes/1');

    const { container } = await render(note('/notes/1'));
    expect([request.body, statusOf(container)]).toEqual(['"v2"', 'Saving']);
    request.json({});
    await waitFor(() => expect(statusOf(container)).toBe('Saved'));
  });

  it('hydrates what the server rendered, and then saves', async () => {
    const container = document.createElement('div');
    container.innerHTML = renderToString(note('/notes/4'));
    vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true);
    forbidWarnings();
    let root;
    await settle(() => (root = hydrateRoot(container, note('/notes/4'))));
    await edit(container, 'v1');
    const saved = storeFor('/notes/4').settle();
    site.answer('/notes/4', {});
    await waitFor(() => expect(statusOf(container)).toBe('Saved'));
    expect(await saved).toBe(true);
    await settle(() => root.unmount());
  });

  it('saves both notes when the url changes during the wait', async () => {
    const { container, show } = await render(note('/notes/2'));
    await edit(container, 'second');
    await show(note('/notes/3'));
    expect(statusOf(container)).toBe('');
    await edit(container, 'third');
    const requests = Promise.all([site.answer('/notes/2', {}), site.answer('/notes/3', {})]);
    await waitFor(() => expect(statusOf(container)).toBe('Saved'));
    expect((await requests).map(({ body }) => body)).toEqual(['"second"', '"third"']);
  });
});

describe('like buttons', () => {
  function rowsOf(...ids) {
    const buttons = elements(...ids.map(() => 'button'));
    buttons.forEach((button, index) => likeButton(button, ids[index], false));
    return buttons;
  }

  it('leave the server on what each row shows, though writes take uneven times', async () => {
    const server = await unevenServer([150, 10, 80, 10, 40]);
    site.origin = server.origin;
    const buttons = rowsOf(1, 2, 3);
    const fetched = vi.spyOn(globalThis, 'fetch');
    for (const row of [0, 0, 1, 2, 1, 1, 2, 2, 2]) buttons[row].click();
    await server.arrivals(6);
    const stored = await server.whenQuiet();
    await Promise.all(fetched.mock.results.map(({ value }) => value));

    expect(buttons.map((button) => button.ariaPressed)).toEqual(['false', 'true', 'false']);
    expect(stored).toEqual({ '/likes/1': 'false', '/likes/2': 'true', '/likes/3': 'false' });
  });

  it('go back to what the server last took, when the last write fails', async () => {
    const [button] = rowsOf(4);
    button.click();
    button.click();
    await site.answer('/likes/4', {});
    expect(button.ariaPressed).toBe('false');
    await site.answer('/likes/4', {}, 500);
    await expect.poll(() => button.ariaPressed).toBe('true');
  });
});
