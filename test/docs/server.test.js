// What runs on a server, where there is no window.
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { expect, it, vi } from 'vitest';
import { createAutosave } from './snippets/autosave.js';
import { savers } from './snippets/note-savers.js';
import { Note } from './snippets/Note.jsx';
import { useTodos } from './snippets/use-todos.js';

it('a saver needs no window', async () => {
  expect(await createAutosave(() => {}).saveNow()).toBe(true);
});

it('a note renders its loaded text as text, and keeps no saver', () => {
  const html = renderToString(createElement(Note, { url: '/notes/1', loadedText: '<b>' }));
  expect(html).toContain('>&lt;b&gt;</textarea><p role="status"></p>');
  expect(savers.size).toBe(0);
});

it('a shared list renders as idle, and sends no request', () => {
  const fetched = vi.spyOn(globalThis, 'fetch');
  expect(renderToString(createElement(() => useTodos().status))).toBe('idle');
  expect(fetched).not.toHaveBeenCalled();
});
