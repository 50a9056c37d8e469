// @vitest-environment jsdom
// Autosave is tested in Chromium, where leaving a page is real.
import { createElement } from 'react';
import { hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { describe, expect, it, vi } from 'vitest';
import { forbidWarnings, settle, waitFor } from '../support/react.js';
import { unevenServer } from '../support/uneven-server.js';
import { elements, withSite } from './site.js';
import { likeButton } from './snippets/like-button.js';
import { Note } from './snippets/Note.jsx';
import { putJson } from './snippets/put-json.js';

const site = withSite();

it('putJson sends JSON, and fails on an error status', async () => {
  const failure = putJson({}, '/note', 'a "b"').catch((error) => error.status);
  const { method, body } = await site.answer('/note', {}, 500);
  expect([method, JSON.parse(body), await failure]).toEqual(['PUT', 'a "b"', 500]);
});

it('putJson does not take a redirect to a login page for success', async () => {
  const outcome = putJson({}, '/note', 'text');
  (await site.take()).response.writeHead(303, { location: '/login' }).end();
  await expect(outcome).rejects.toThrow('fetch failed');
  expect(site.urls).toEqual(['/note']);
});

it('a note hydrates what the server rendered, and then loads', async () => {
  const note = createElement(Note, { url: '/notes/1' });
  const container = document.createElement('div');
  container.innerHTML = renderToString(note);
  vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true);
  forbidWarnings();
  let root;
  await settle(() => (root = hydrateRoot(container, note)));
  site.answer('/notes/1', { text: 'stored', version: 0 });
  await waitFor(() => expect(container.querySelector('textarea').value).toBe('stored'));
  await settle(() => root.unmount());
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
