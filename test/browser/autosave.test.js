// test/docs/autosave.test.js has the saver's own rules. This tries the two uses in a real page.
import { beforeEach, describe, expect, it } from 'vitest';
import { bundle } from '../../.config/bundle.js';
import { openPage, withTab } from '../support/tab.js';

/** Each shows the note `/notes/a`. Its Close button replaces that with `/notes/b`. */
const apps = {
  'a plain page': `
    import { notePage } from './test/docs/snippets/note-page.js';

    const main = document.querySelector('main');
    function show(url, loadedText) {
      main.innerHTML = '<textarea></textarea><p></p><button>Retry</button><button>Close</button>';
      const [textarea, statusLine, retry, close] = main.children;
      textarea.value = loadedText;
      const { saveNow } = notePage(textarea, statusLine, url);
      retry.onclick = saveNow;
      close.onclick = async () => (await saveNow()) && show('/notes/b', 'B');
    }
    window.unmount = () => main.replaceChildren();
    show('/notes/a', 'A');`,
  'React under StrictMode': `
    import { createElement, StrictMode } from 'react';
    import { createRoot } from 'react-dom/client';
    import { Note } from './test/docs/snippets/Note.jsx';

    const root = createRoot(document.querySelector('main'));
    function show(url, loadedText) {
      const props = { key: url, url, loadedText, onClose: () => show('/notes/b', 'B') };
      root.render(createElement(StrictMode, null, createElement(Note, props)));
    }
    window.unmount = () => root.unmount();
    show('/notes/a', 'A');`,
};

const tab = withTab();
let server, warnings;

const view = async () => [await tab.page.inputValue('textarea'), await tab.page.textContent('p')];
const shows = (text, label) => expect.poll(view).toEqual([text, label]);
const edit = (text) => tab.page.fill('textarea', text);
const pass = (ms) => tab.page.clock.runFor(ms);
const click = (name) => tab.page.getByRole('button', { name }).click();
const writeCount = () => server.urls.filter((url) => url.startsWith('/notes')).length;
const confirm = ({ json }) => json({ saved: true });
const refuse = ({ json }) => json({}, 503);

async function takeWrite(text, url = '/notes/a') {
  const request = await server.take('/notes');
  expect([request.url, JSON.parse(request.body)]).toEqual([url, { text }]);
  return request;
}

async function editAndWait(text) {
  await edit(text);
  await pass(1000);
}

/** Lets time pass in steps until the check holds, so that the page can take real answers. */
const passUntil = (check) => expect.poll(() => pass(250).then(check)).toBe(true);

/** Starts a save, and fails each of its four attempts. */
async function failEveryAttempt(text, fail = refuse, startSave = () => edit(text)) {
  const before = writeCount();
  await startSave();
  for (let attempt = 1; attempt <= 4; attempt++) {
    await passUntil(() => writeCount() === before + attempt);
    fail(await takeWrite(text));
  }
  await shows(text, 'Not saved');
}

async function leave() {
  server.serve('elsewhere', 'text/html', '<link rel="icon" href="data:,"><p>Elsewhere</p>');
  await tab.page.click('a');
  await tab.shows('Elsewhere');
}

describe.each(Object.entries(apps))('in %s, autosave', (_name, app) => {
  let code;
  beforeEach(async () => {
    // Not minified, so that React is its development build, in which StrictMode acts.
    code ??= await bundle(app, { external: [], jsx: 'automatic', minify: false });
    warnings = [];
    tab.page.on('dialog', (dialog) => {
      warnings.push(dialog.type());
      dialog.accept();
    });
    await tab.page.clock.install();
    await tab.page.clock.pauseAt(Date.now() + 3_600_000);
    const html =
      '<main></main><a href="/elsewhere">Go</a><script type="module" src="app.js"></script>';
    server = await openPage(tab.page, html, { 'app.js': code });
    await shows('A', '');
    await tab.page.click('textarea'); // A browser warns only on a page that the user has touched.
  });

  it('saves what is typed after a pause, and lets a saved page go', async () => {
    await tab.page.keyboard.type(' <b>');
    await shows('A <b>', 'Saving');
    await pass(1000);
    confirm(await takeWrite('A <b>'));
    await shows('A <b>', 'Saved');
    await pass(60_000);
    await leave();
    expect([writeCount(), warnings]).toEqual([1, []]);
  });

  it('waits for a slow write, and says "Saved" only for the text in the box', async () => {
    await editAndWait('v1');
    const slow = await takeWrite('v1');
    await editAndWait('v2');
    await editAndWait('v3');
    expect(writeCount()).toBe(1);
    confirm(slow);
    const last = await takeWrite('v3');
    await shows('v3', 'Saving');
    confirm(last);
    await shows('v3', 'Saved');
  });

  it('gives up on a write that hangs, and tries again', async () => {
    await editAndWait('v1');
    const hanging = await takeWrite('v1');
    await pass(10_500);
    expect(await hanging.dropped).toBe(true);
    confirm(await takeWrite('v1'));
    await shows('v1', 'Saved');
  });

  it.each([
    ['a 503', refuse],
    ['a 401', ({ json }) => json({}, 401)],
    ['a login page with the status 200', ({ send }) => send('<p>Log in</p>')],
    ['JSON that does not confirm', ({ json }) => json({ login: '/login' })],
    ['a redirect', ({ response }) => response.writeHead(303, { location: '/login' }).end()],
  ])('fails on %s, and saves on Retry', async (_, fail) => {
    await failEveryAttempt('v1', fail);
    await click('Retry');
    confirm(await takeWrite('v1'));
    await shows('v1', 'Saved');
  });

  it('saves when the network is back', async () => {
    await tab.page.context().setOffline(true);
    await edit('v1');
    await passUntil(async () => (await tab.page.textContent('p')) === 'Not saved');
    await tab.page.context().setOffline(false);
    confirm(await takeWrite('v1'));
    await shows('v1', 'Saved');
  });

  it('saves at once when the page is hidden', async () => {
    await edit('v1');
    // A page that Playwright drives is never hidden, so the event is made up.
    await tab.page.evaluate("document.dispatchEvent(new Event('visibilitychange'))");
    confirm(await takeWrite('v1'));
    await shows('v1', 'Saved');
  });

  it.each([
    ['waits', edit],
    ['is being written', editAndWait],
    ['has failed', failEveryAttempt],
  ])('warns before the user leaves an edit that %s', async (_, makeEdit) => {
    await makeEdit('v1');
    await leave();
    expect(warnings).toEqual(['beforeunload']);
  });

  it('stays on a note whose write is refused', async () => {
    await failEveryAttempt('v1');
    await failEveryAttempt('v1', refuse, () => click('Close'));
  });

  it('switches once the note is saved, and Undo does not bring its text along', async () => {
    await tab.page.keyboard.press('ControlOrMeta+a');
    await tab.page.keyboard.press('ControlOrMeta+x');
    await click('Close');
    const write = await takeWrite('');
    await shows('', 'Saving');
    confirm(write);
    await shows('B', '');
    await tab.page.press('textarea', 'ControlOrMeta+z');
    await editAndWait(`${await tab.page.inputValue('textarea')}!`);
    confirm(await takeWrite('B!', '/notes/b'));
    await shows('B!', 'Saved');
  });

  it('finishes its write after the box is gone', async () => {
    await edit('v1');
    await tab.page.evaluate('unmount()');
    await pass(1000);
    await takeWrite('v1');
  });
});
