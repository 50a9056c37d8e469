// @vitest-environment jsdom
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { expect, it } from 'vitest';
import { hydrate } from '../support/react.js';
import { withSite } from './site.js';
import { saverFor } from './snippets/note-savers.js';
import { Note } from './snippets/Note.jsx';

const site = withSite();

it("the note's write tries again until the server confirms", async () => {
  const { edit, saveNow } = saverFor('/note');
  edit('text');
  const outcome = saveNow();
  await site.answer('/note', { saved: false });
  const { body } = await site.answer('/note', { saved: true });
  expect([await outcome, JSON.parse(body)]).toEqual([true, { text: 'text' }]);
});

it('a note hydrates what the server rendered', async () => {
  const note = createElement(Note, { url: '/notes/1', loadedText: 'stored' });
  const container = await hydrate(renderToString(note), note);
  expect(container.querySelector('textarea').value).toBe('stored');
});
