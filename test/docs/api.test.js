// @vitest-environment jsdom
import { createElement } from 'react';
import { expect, it, vi } from 'vitest';
import { render, settle, shows } from '../support/react.js';
import { withSite } from './site.js';
import { rowsFor } from './snippets/direct-call.ts';
import { SearchForm } from './snippets/SearchForm.jsx';
import { Suggestions } from './snippets/Suggestions.jsx';

const site = withSite();

it('a task can be called directly', async () => {
  site.answer('/rows?q=a', {}, 500).then(() => site.answer('/rows?q=a', ['found']));
  expect(await rowsFor('a')).toEqual(['found']);
});

it('a form action that fails shows the status, and keeps the page', async () => {
  const { container } = await render(createElement(SearchForm));
  container.querySelector('input').value = 'a';
  await settle(() => container.querySelector('form').requestSubmit());
  site.answer('/rows?q=a', {}, 500);
  await shows(container, ' rejected');
});

it('React 19 empties the box after the form action', async () => {
  const { container } = await render(createElement(SearchForm));
  const input = container.querySelector('input');
  input.value = 'a';
  await settle(() => input.form.requestSubmit());
  site.answer('/rows?q=a', ['found']);
  await shows(container, ' fulfilled');
  expect(input.value).toBe('');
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
