// What runs on a server, where there is no document.
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { describe, expect, it, vi } from 'vitest';
import { noteRoute } from './snippets/note-route.js';
import { Note } from './snippets/Note.jsx';

it('a note renders as loading, and sends no request', () => {
  const fetched = vi.spyOn(globalThis, 'fetch');
  const html = renderToString(createElement(Note, { url: '/notes/1' }));
  expect(html).toMatch(/^<textarea .*readOnly=""><\/textarea><p role="status">Loading<\/p>$/);
  expect(fetched).not.toHaveBeenCalled();
});

describe('noteRoute', () => {
  const ask = (note, method, body) =>
    noteRoute(note, new Request('http://localhost/notes/1', { method, body }));
  const edit = { text: 'sent', version: 0, editor: 'me', editCount: 5 };
  const put = (note, changes) => ask(note, 'PUT', JSON.stringify({ ...edit, ...changes }));

  it('gives a new record a version, and raises it with each write', async () => {
    const note = { text: 'first' };
    const response = await ask(note, 'GET');
    expect(response.headers.get('cache-control')).toBe('no-store');
    expect(await response.json()).toEqual({ text: 'first', version: 0 });
    await put(note);
    await put(note, { text: '', editCount: 6 });
    expect(await (await ask(note, 'GET')).json()).toEqual({ text: '', version: 2 });
  });

  it.each([
    ['a newer edit of the last editor', { editCount: 6 }, 204, 'sent'],
    ['a repeated write', {}, 204, 'kept'],
    ['a late write', { editCount: 4 }, 204, 'kept'],
    ['a late write with the stored version', { editCount: 4, version: 3 }, 204, 'kept'],
    ['another editor with the stored version', { editor: 'you', version: 3 }, 204, 'sent'],
    ['another editor with an old version', { editor: 'you', version: 2 }, 409, 'kept'],
    ['another editor with no version', { editor: 'you', version: undefined }, 409, 'kept'],
    ['a text that is no string', { text: null, editCount: 6 }, 400, 'kept'],
    ['no editor', { editor: undefined, version: 3 }, 400, 'kept'],
    ['a count that is no number', { editCount: '6' }, 400, 'kept'],
  ])('deals with %s', async (_, changes, status, text) => {
    const note = { text: 'kept', version: 3, editor: 'me', editCount: 5 };
    expect([(await put(note, changes)).status, note.text]).toEqual([status, text]);
  });

  it('takes only one of two writes that arrive together', async () => {
    const note = { text: 'first' };
    const answers = await Promise.all([put(note), put(note, { text: 'other', editor: 'you' })]);
    expect([answers.map(({ status }) => status), note.text]).toEqual([[204, 409], 'sent']);
  });

  it.each([
    ['PUT', '{', 400],
    ['PUT', 'null', 400],
    ['POST', JSON.stringify(edit), 405],
  ])('answers a %s of %s with %d', async (method, body, status) => {
    const note = { text: 'kept' };
    expect([(await ask(note, method, body)).status, note]).toEqual([status, { text: 'kept' }]);
  });

  it('answers 404 for a deleted note', async () => {
    const answers = [await ask(undefined, 'GET'), await put(undefined)];
    expect(answers.map(({ status }) => status)).toEqual([404, 404]);
  });
});
