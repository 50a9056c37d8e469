import { beforeEach, expect, onTestFinished } from 'vitest';
import { bundle } from '../../.config/bundle.js';
import { noteServer } from './note-server.js';

/** Each app has `show(url)`, which opens a note without loading the page again. */
export const apps = {
  'a plain page': `
    import { autosaveOnPage } from './test/docs/snippets/autosave.js';

    const [textarea, statusLine] = document.querySelector('main').children;
    window.show = (url) => void autosaveOnPage(textarea, statusLine, url);`,
  'React under StrictMode': `
    import { createElement, StrictMode } from 'react';
    import { flushSync } from 'react-dom';
    import { createRoot } from 'react-dom/client';
    import { Note } from './test/docs/snippets/Note.jsx';

    const root = createRoot(document.querySelector('main'));
    const toElement = (url) => createElement(StrictMode, null, url && createElement(Note, { url }));
    window.show = (url) => flushSync(() => root.render(toElement(url)));`,
};

const start = `
  import { noteAt } from './test/docs/snippets/autosave.js';
  window.noteAt = noteAt;
  show('/notes/a');`;

/** Opens note A. Time then passes only when the test says so. */
async function openEditor(page, site, now = Date.now()) {
  const view = async () => [await page.inputValue('textarea'), await page.textContent('p')];
  const editor = {
    warnings: [],
    edit: (text) => page.fill('textarea', text),
    pass: (ms) => page.clock.runFor(ms),
    show: (url) => page.evaluate((url) => window.show(url), url),
    shows: (text, label) => expect.poll(view).toEqual([text, label]),
    /** Lets time pass in steps, so that the page can take real answers in between. */
    comesToShow: (text, label) =>
      expect.poll(() => editor.pass(500).then(view)).toEqual([text, label]),
    async editAndWait(text) {
      await editor.edit(text);
      await editor.pass(1000);
    },
  };
  page.on('dialog', (dialog) => {
    editor.warnings.push(dialog.type());
    dialog.accept();
  });
  await page.clock.install({ time: now });
  await page.clock.pauseAt(now + 3_600_000);
  await page.goto(`${site.origin}/page`);
  await editor.shows(site.notes['/notes/a'].text, '');
  await page.click('textarea'); // A browser warns only on a page that the user has touched.
  return editor;
}

/** Hands each test a new server, an editor on it, and a way to open one on another device. */
export function withEditor(tab, app, receive) {
  let code;
  beforeEach(async () => {
    // Not minified, so that React is its development build, in which StrictMode acts.
    code ??= await bundle(app + start, { external: [], jsx: 'automatic', minify: false });
    const head = '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">';
    const main = '<main><textarea></textarea><p role="status"></p></main>';
    const site = await noteServer({
      '/page': `${head}${main}<a href="/elsewhere">Go</a><script type="module" src="/app.js"></script><script defer src="/slow.js"></script>`,
      '/app.js': code,
      '/elsewhere': `${head}<p>Elsewhere</p>`,
      '/login': `${head}<p>Log in</p>`,
    });
    async function openAnother(now) {
      const context = await tab.page.context().browser().newContext();
      onTestFinished(() => context.close());
      return openEditor(await context.newPage(), site, now);
    }
    receive({ site, editor: await openEditor(tab.page, site), openAnother });
  });
}
