// What runs on a server, where there is no document.
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { expect, it } from 'vitest';
import { acceptEdit } from './snippets/accept-edit.js';
import { Note } from './snippets/Note.jsx';

it('a note renders', () => {
  const html = renderToString(createElement(Note, { url: '/notes/1', text: '<b>', setText() {} }));
  expect(html).toBe('<textarea aria-label="Note">&lt;b&gt;</textarea><p role="status"></p>');
});

it.each([
  ['10', 204, 'sent'],
  ['9', 204, 'sent'],
  ['8', 409, 'kept'],
  ['soon', 409, 'kept'],
  [undefined, 409, 'kept'],
])('a note at revision 9 answers revision %s with %d', (revision, status, text) => {
  const note = { text: 'kept', revision: 9 };
  expect([acceptEdit(note, 'sent', { 'x-revision': revision }), note.text]).toEqual([status, text]);
});
