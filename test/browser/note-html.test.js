// What the autosave recipe says of a note whose text comes in the page's HTML.
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { describe, expect, it } from 'vitest';
import { bundle } from '../../.config/bundle.js';
import { Note } from '../docs/snippets/Note.jsx';
import { manualServer } from '../support/server.js';
import { withTab } from '../support/tab.js';

const apps = {
  'a plain page': {
    afterEarlyTyping: 'early',
    toHtml: (text) => `<textarea>${text}</textarea><p></p>`,
    source: `
      import { notePage } from './test/docs/snippets/note-page.js';
      window.start = () => void notePage(...document.querySelector('main').children, '/note');`,
  },
  React: {
    afterEarlyTyping: 'A',
    toHtml: (loadedText) => renderToString(createElement(Note, { url: '/note', loadedText })),
    source: `
      import { createElement, useEffect } from 'react';
      import { hydrateRoot } from 'react-dom/client';
      import { Note } from './test/docs/snippets/Note.jsx';

      function App({ onStart }) {
        useEffect(onStart, []);
        return createElement(Note, { url: '/note', loadedText });
      }
      window.start = () => new Promise((onStart) =>
        hydrateRoot(document.querySelector('main'), createElement(App, { onStart })));`,
  },
};

const tab = withTab();
const box = () => tab.page.inputValue('textarea');

describe.each(Object.entries(apps))('in %s', (_name, { toHtml, source, afterEarlyTyping }) => {
  /** Opens a page with the text "A". If it is asked for again, the text is "from another tab". */
  async function open(headers) {
    const code = await bundle(source, { external: [], jsx: 'automatic', format: 'iife' });
    const server = await manualServer();
    for (const text of ['A', 'from another tab']) {
      const html = `<!doctype html><link rel="icon" href="data:,"><main>${toHtml(text)}</main>
        <script>window.loadedText = '${text}'; ${code}</script>`;
      server.take('/page').then(({ response }) => {
        response.writeHead(200, { 'content-type': 'text/html', ...headers }).end(html);
      });
    }
    await tab.page.goto(`${server.origin}/page`);
    return server;
  }

  it.each([
    ['an old copy', {}, 'A'],
    ['the stored text', { 'cache-control': 'no-store' }, 'from another tab'],
  ])('Back shows %s, given the headers %j', async (_, headers, text) => {
    const server = await open(headers);
    await tab.page.evaluate('start()');
    await tab.page.locator('textarea').pressSequentially('typed');
    await server.answer('/note', { saved: true });
    await tab.shows('Saved');
    await tab.page.goto('about:blank');
    await tab.page.goBack();
    await tab.page.evaluate('start()');
    expect(await box()).toBe(text);
  });

  it('text that is typed before the script runs is not saved', async () => {
    await open();
    await tab.page.fill('textarea', 'early');
    await tab.page.evaluate('start()');
    expect([await box(), await tab.page.textContent('p')]).toEqual([afterEarlyTyping, '']);
  });
});
