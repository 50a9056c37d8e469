// test/docs/autosave.test.js has the saver's own rules. This tries the two uses in a real page.
import { beforeEach, describe, expect, it } from 'vitest';
import { bundle } from '../../.config/bundle.js';
import { openPage, withTab } from '../support/tab.js';

/** Each shows notes in a form, and lets the test `show(url, loadedText)`, `unmount()` and `resetForm()`. */
const apps = {
  'a plain page': `
    import { notePage } from './test/docs/snippets/note-page.js';

    const main = document.querySelector('main');
    let unsubscribe;
    window.unmount = () => {
      unsubscribe?.();
      main.replaceChildren();
    };
    window.show = (url, loadedText) => {
      unmount();
      main.innerHTML = '<form><textarea></textarea><p></p><button type="button">Retry</button></form>';
      const [textarea, statusLine, retry] = main.firstChild.children;
      textarea.value = loadedText;
      unsubscribe = notePage(textarea, statusLine, url);
      retry.onclick = saverFor(url).saveNow;
    };
    window.resetForm = () => document.forms[0].reset();`,
  'React under StrictMode': `
    import { createElement, StrictMode } from 'react';
    import { flushSync } from 'react-dom';
    import { createRoot } from 'react-dom/client';
    import { Note } from './test/docs/snippets/Note.jsx';

    const root = createRoot(document.querySelector('main'));
    const render = (child) => flushSync(() => root.render(createElement(StrictMode, null, child)));
    window.unmount = () => render(null);
    window.show = (url, loadedText) =>
      render(createElement('form', { action() {} }, createElement(Note, { url, loadedText })));
    window.resetForm = () => document.forms[0].requestSubmit(); // React resets it after the action.`,
};

const start = `
  import { saverFor, savers } from './test/docs/snippets/note-savers.js';

  Object.assign(window, { saverFor, savers, resets: 0 });
  addEventListener('reset', () => resets++);
  show('/notes/a', 'A');`;

const tab = withTab();
let server, warnings;

const view = async () => [await tab.page.inputValue('textarea'), await tab.page.textContent('p')];
const shows = (text, label) => expect.poll(view).toEqual([text, label]);
const edit = (text) => tab.page.fill('textarea', text);
const inPage = (code) => tab.page.evaluate(code);
const pass = (ms) => tab.page.clock.runFor(ms);
const writeCount = () => server.urls.filter((url) => url.startsWith('/notes')).length;
const confirm = ({ json }) => json({ saved: true });
const refuse = ({ json }) => json({}, 503);

async function takeWrite(text, url = '/notes/a') {
  const request = await server.take('/notes');
  expect([request.url, JSON.parse(request.body)]).toEqual([url, { text }]);
  return request;
}

/** Confirms the next write, which must hold this text, and waits until the page says "Saved". */
async function expectSaved(text, url) {
  confirm(await takeWrite(text, url));
  await shows(text, 'Saved');
}

async function editAndWait(text) {
  await edit(text);
  await pass(1000);
}

/** Lets time pass in steps until the check holds, so that the page can take real answers. */
const passUntil = (check) => expect.poll(() => pass(250).then(check)).toBe(true);

/** Fires the events on which a saver tries again. */
const hideAndComeOnline = () =>
  inPage(`
    document.dispatchEvent(new Event('visibilitychange'));
    dispatchEvent(new Event('online'));`);

async function reopen() {
  await inPage('unmount()');
  await inPage("show('/notes/a', 'A')");
}

/** Shows that no other write has been started, by making one more and finding it to be the next. */
async function expectNoOtherWrite() {
  await hideAndComeOnline();
  await pass(60_000);
  await editAndWait('last');
  await expectSaved('last');
}

/** Makes an edit, and fails each of the four attempts to save it. */
async function failEveryAttempt(text, fail = refuse) {
  const before = writeCount();
  await edit(text);
  for (let attempt = 1; attempt <= 4; attempt++) {
    await passUntil(() => writeCount() === before + attempt);
    fail(await takeWrite(text));
  }
  await shows(text, 'Not saved');
}

async function failOffline(text) {
  await tab.page.context().setOffline(true);
  await edit(text);
  await passUntil(async () => (await tab.page.textContent('p')) === 'Not saved');
}

async function leave() {
  server.serve('elsewhere', 'text/html', '<link rel="icon" href="data:,"><p>Elsewhere</p>');
  await tab.page.click('a');
  await tab.shows('Elsewhere');
}

describe.each(Object.entries(apps))('in %s, autosave', (name, app) => {
  let code;
  beforeEach(async () => {
    // Not minified, so that React is its development build, in which StrictMode acts.
    code ??= await bundle(app + start, { external: [], jsx: 'automatic', minify: false });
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
    await expectSaved('A <b>');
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
    await expectSaved('v1');
  });

  it.each([
    ['a 503', refuse],
    ['a 401', ({ json }) => json({}, 401)],
    ['a login page with the status 200', ({ send }) => send('<p>Log in</p>')],
    ['JSON that does not confirm', ({ json }) => json({ login: '/login' })],
    ['a redirect', ({ response }) => response.writeHead(303, { location: '/login' }).end()],
  ])('fails on %s, and saves on Retry', async (_, fail) => {
    await failEveryAttempt('v1', fail);
    await tab.page.getByRole('button', { name: 'Retry' }).click();
    await expectSaved('v1');
    expect(await inPage('resets')).toBe(0); // Retry has not submitted the form.
  });

  it('saves when the network is back', async () => {
    await failOffline('v1');
    await tab.page.context().setOffline(false);
    await expectSaved('v1');
  });

  it('skips the pause when the page is hidden', async () => {
    await edit('v1');
    // A page that Playwright drives is never hidden, so the event is made up.
    await inPage("document.dispatchEvent(new Event('visibilitychange'))");
    await expectSaved('v1');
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

  it('reopens a note on its unsaved text, and never writes that over a newer text', async () => {
    await failEveryAttempt('old');
    await reopen();
    await shows('old', 'Not saved');
    await editAndWait('new');
    await expectSaved('new');
    await expectNoOtherWrite();
  });

  it('reopens a note during its pause, and writes only the newer text', async () => {
    await edit('');
    await reopen();
    await shows('', 'Saving');
    await editAndWait('new');
    await expectSaved('new');
  });

  it('reopens a note during its write, and sends the newer text after its retry', async () => {
    await editAndWait('old');
    const slow = await takeWrite('old');
    await reopen();
    await shows('old', 'Saving');
    await editAndWait('new');
    refuse(slow);
    await passUntil(() => writeCount() === 2);
    confirm(await takeWrite('old'));
    await expectSaved('new');
  });

  it('reopens a saved note on the text that was loaded', async () => {
    await editAndWait('v1');
    await expectSaved('v1');
    await reopen();
    await shows('A', 'Saved');
  });

  it('gives up an edit that was made offline, with its warning', async () => {
    await failOffline('unwanted');
    await inPage("saverFor('/notes/a').discard()");
    await tab.page.context().setOffline(false);
    await reopen();
    await shows('A', '');
    await hideAndComeOnline();
    await pass(60_000);
    await leave();
    expect([writeCount(), warnings]).toEqual([0, []]);
  });

  it('sends nothing after a sign-out that gave up the text of every saver', async () => {
    await failOffline('first note');
    await inPage("show('/notes/b', 'B')");
    await edit('second note');
    await inPage(`void Promise.all([...savers.values()].map(
      async ({ saveNow, discard }) => (await saveNow()) || discard()))`);
    await passUntil(async () => (await tab.page.textContent('p')) === '');
    await passUntil(() => inPage("saverFor('/notes/a').unsavedText() === undefined"));
    await tab.page.context().setOffline(false);
    await reopen();
    await expectNoOtherWrite();
    expect(writeCount()).toBe(1);
  });

  it('keeps its text when its form is reset, also in a reopened box', async () => {
    async function keepsThroughReset(...view) {
      const before = await inPage('resets');
      await inPage('resetForm()');
      await passUntil(async () => (await inPage('resets')) > before);
      await shows(...view);
    }
    await failEveryAttempt('v1');
    await reopen();
    await keepsThroughReset('v1', 'Not saved');
    await editAndWait('v2');
    confirm(await takeWrite('v2'));
    await keepsThroughReset('v2', 'Saved');
  });

  it('keeps the caret where the user types, and lets Undo take that back', async () => {
    await tab.page.keyboard.press('Home');
    await tab.page.keyboard.type('xy');
    await shows('xyA', 'Saving');
    await tab.page.keyboard.press('ControlOrMeta+z');
    // Chromium undoes a textarea that React controls one letter at a time.
    await shows(name === 'a plain page' ? 'A' : 'xA', 'Saving');
  });

  it('switches to another note at any time, and Undo does not bring the text along', async () => {
    await tab.page.keyboard.press('ControlOrMeta+a');
    await tab.page.keyboard.press('ControlOrMeta+x');
    await inPage("show('/notes/b', 'B')");
    await pass(1000);
    confirm(await takeWrite(''));
    await shows('B', '');
    await tab.page.press('textarea', 'ControlOrMeta+z');
    await editAndWait(`${await tab.page.inputValue('textarea')}!`);
    await expectSaved('B!', '/notes/b');
  });

  it('finishes its write after the box is gone', async () => {
    await edit('v1');
    await inPage('unmount()');
    await pass(1000);
    await takeWrite('v1');
  });
});
