// @vitest-environment jsdom
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { describe, expect, it } from 'vitest';
import { render, shows } from '../support/react.js';
import { withSite } from '../support/site.js';
import { Answer, Total } from './snippets/Progress.jsx';

const site = withSite();

describe('progress', () => {
  it('shows streamed text as pending, starts afresh for a new question, and shows a break', async () => {
    const { container, show } = await render(createElement(Answer, { question: 'A' }));
    const older = await site.take('/answer?q=A');
    older.response.write('one ');
    await shows(container, 'pending: one ');
    older.response.write('two');
    await shows(container, 'pending: one two');

    await show(createElement(Answer, { question: 'B' }));
    expect(await older.dropped).toBe(true);
    site.take('/answer?q=B').then(({ send }) => send('<b>'));
    await shows(container, 'fulfilled: <b>');

    await show(createElement(Answer, { question: 'C' }));
    const { response } = await site.take('/answer?q=C');
    response.write('half');
    await shows(container, 'pending: half');
    response.destroy();
    await shows(container, 'rejected: half');
  });

  it('counts from 0 in the first render, before the task starts', () => {
    const html = renderToString(createElement(Total, { urls: ['/a', '/b'] }));
    expect(html).toBe('<p>pending: 0/2</p>');
  });

  it('counts the answers of getAll, with one request for each URL', async () => {
    const total = (...urls) => createElement(Total, { urls });
    const { container, show } = await render(total('/a', '/b', '/c'));
    for (const [index, url] of ['/c', '/a'].entries()) {
      site.answer(url, 10);
      await shows(container, `pending: ${index + 1}/3`);
    }
    await show(total('/a', '/b', '/c'));
    site.answer('/b', 1);
    await shows(container, '21');
    expect(site.urls).toHaveLength(3);

    await show(total('/d'));
    expect(container.textContent).toBe('pending: 0/1');
    site.answer('/d', {}, 500);
    await shows(container, 'rejected: 1/1');
  });
});
