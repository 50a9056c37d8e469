import { describe, expect, it } from 'vitest';
import { labels } from '../docs/snippets/autosave.js';
import { withTab } from '../support/tab.js';
import { apps, withEditor } from './note-editor.js';
import { land } from './note-server.js';

const tab = withTab();
let site, editor, openAnother;

const stored = (url = '/notes/a') => site.notes[url].text;
const fail = ({ reply }) => reply(503);

describe.each(Object.entries(apps))('in %s, autosave', (_name, app) => {
  withEditor(tab, app, (given) => ({ site, editor, openAnother } = given));

  it('loads a note, saves what is typed, and lets a saved page go', async () => {
    await tab.page.keyboard.press('End');
    await tab.page.keyboard.type(' <b>');
    await editor.shows('A <b>', 'Saving');
    await editor.pass(1000);
    await editor.shows('A <b>', 'Saved');
    await editor.pass(60_000);
    await tab.page.reload();
    await editor.shows('A <b>', '');
    expect([site.writes, editor.warnings]).toEqual([['A <b>'], []]);
  });

  it('sends one write at a time, and says "Saved" only for the text in the box', async () => {
    site.onWrite = site.hold;
    await editor.editAndWait('v1');
    const slow = await site.take();
    await editor.editAndWait('v2');
    await editor.editAndWait('v3');
    expect(site.writes).toEqual(['v1']);
    slow.land();
    const last = await site.take();
    await editor.shows('v3', 'Saving');
    last.land();
    await editor.shows('v3', 'Saved');
    expect([site.writes, stored()]).toEqual([['v1', 'v3'], 'v3']);
  });

  it('writes every three seconds of steady typing, and then rests', async () => {
    for (let key = 1; key <= 48; key++) {
      await editor.edit(`v${key}`);
      await editor.pass(250);
      if (key % 12 === 0) await editor.shows(`v${key}`, 'Saved');
    }
    await editor.pass(60_000);
    expect(site.writes).toEqual(['v12', 'v24', 'v36', 'v48']);
  });

  it.each([19_990, 100_000])('saves a text of %d characters of three bytes', async (length) => {
    const text = '語'.repeat(length);
    await editor.editAndWait(text);
    await editor.shows(text, 'Saved');
    expect(stored()).toBe(text);
  });

  describe('when the user opens another note', () => {
    it('shows the waiting edit on the way back, and saves both notes', async () => {
      await editor.edit('first');
      await editor.show('/notes/b');
      await editor.shows('B', '');
      await editor.edit('second');
      await editor.show('/notes/a');
      await editor.shows('first', 'Saving');
      await editor.comesToShow('first', 'Saved');
      await expect.poll(() => [stored(), stored('/notes/b')]).toEqual(['first', 'second']);
    });

    it('shows a failed edit on the way back, and saves it later', async () => {
      site.onWrite = fail;
      await editor.editAndWait('v1');
      await editor.shows('v1', labels.failed);
      await editor.show('/notes/b');
      await editor.shows('B', '');
      await editor.show('/notes/a');
      await editor.shows('v1', labels.failed);
      site.onWrite = land;
      await editor.comesToShow('v1', 'Saved');
      expect([stored(), stored('/notes/b')]).toEqual(['v1', 'B']);
    });

    it('loads a saved note afresh, and can save it again', async () => {
      await editor.editAndWait('v1');
      await editor.shows('v1', 'Saved');
      await editor.show('/notes/b');
      const other = await openAnother();
      await other.editAndWait('theirs');
      await other.shows('theirs', 'Saved');
      await editor.show('/notes/a');
      await editor.shows('theirs', '');
      await editor.editAndWait('v2');
      await editor.shows('v2', 'Saved');
      expect(stored()).toBe('v2');
    });

    it('takes no typing while it loads, and ignores the load of a note that was left', async () => {
      await editor.edit('v1');
      site.onLoad = site.hold;
      await editor.show('/notes/b');
      const slow = await site.take();
      await tab.page.keyboard.type('x');
      await editor.shows('', 'Loading');
      await editor.show('/notes/a');
      await slow.land();
      await editor.comesToShow('v1', 'Saved');
      expect(site.writes).toEqual(['v1']);
    });

    it('does not let Undo bring in the text of the note before', async () => {
      await tab.page.keyboard.press('ControlOrMeta+a');
      await tab.page.keyboard.type('typed');
      await editor.show('/notes/b');
      await editor.shows('B', '');
      await tab.page.press('textarea', 'ControlOrMeta+z');
      await editor.pass(1000);
      await expect.poll(stored).toBe('typed');
      expect([await tab.page.inputValue('textarea'), stored('/notes/b')]).toEqual(['B', 'B']);
    });

    it('tries a failed load again', async () => {
      site.onLoad = site.hold;
      await editor.show('/notes/b');
      fail(await site.take());
      site.onLoad = land;
      await editor.comesToShow('B', '');
    });

    it('says that a note does not exist, and takes no typing', async () => {
      await editor.show('/notes/none');
      await editor.shows('', labels.missing);
      expect(await tab.page.isEditable('textarea')).toBe(false);
    });
  });

  describe('with two editors', () => {
    it('tells the outdated tab, which keeps its text and sends no more', async () => {
      const other = await openAnother();
      await other.editAndWait('theirs');
      await other.shows('theirs', 'Saved');
      await editor.editAndWait('mine');
      await editor.shows('mine', labels.refused);
      await editor.editAndWait('mine still');
      await editor.pass(60_000);
      await editor.show('/notes/b');
      await editor.show('/notes/a');
      await editor.shows('mine still', labels.refused);
      await tab.page.click('a');
      await tab.shows('Elsewhere');
      expect([site.writes, stored()]).toEqual([['theirs', 'mine'], 'theirs']);
      expect(editor.warnings).toEqual(['beforeunload']);
    });

    it('saves after a device whose clock is a day ahead', async () => {
      const other = await openAnother(Date.now() + 86_400_000);
      await other.editAndWait('theirs');
      await other.shows('theirs', 'Saved');
      await tab.page.reload();
      await editor.shows('theirs', '');
      await editor.editAndWait('mine');
      await editor.shows('mine', 'Saved');
      expect(stored()).toBe('mine');
    });

    it('sends only one write to a note that was deleted', async () => {
      delete site.notes['/notes/a'];
      await editor.editAndWait('v1');
      await editor.shows('v1', labels.refused);
      await editor.pass(60_000);
      expect(await tab.page.evaluate("noteAt('/notes/a').settle()")).toBe(false);
      expect(site.writes).toEqual(['v1']);
    });
  });

  describe('after a failure', () => {
    it.each([
      ['a 503', fail],
      ['a 401', ({ reply }) => reply(401)],
      ['a 302 to a login page', ({ reply }) => reply(302, { location: '/login' })],
      ['a 303 to a login page', ({ reply }) => reply(303, { location: '/login' })],
      ['a lost answer', ({ apply, cut }) => apply().then(cut)],
    ])('such as %s, tries until it works, with no further key', async (_, onWrite) => {
      site.onWrite = onWrite;
      await editor.editAndWait('v1');
      await editor.shows('v1', labels.failed);
      await expect.poll(() => editor.pass(3000).then(() => site.writes.length)).toBeGreaterThan(8);
      await editor.shows('v1', labels.failed);
      site.onWrite = land;
      await editor.comesToShow('v1', 'Saved');
      await editor.edit('v2');
      await editor.comesToShow('v2', 'Saved');
      expect(stored()).toBe('v2');
    });

    it('saves when the network is back', async () => {
      await tab.page.context().setOffline(true);
      await editor.edit('v1');
      await editor.comesToShow('v1', labels.failed);
      await tab.page.context().setOffline(false);
      await editor.comesToShow('v1', 'Saved');
      expect(stored()).toBe('v1');
    });

    it('gets a later edit past a write that hangs, which cannot land over it', async () => {
      site.onWrite = site.hold;
      await editor.editAndWait('v1');
      const hanging = await site.take();
      site.onWrite = land;
      await editor.edit('v2');
      await editor.comesToShow('v2', 'Saved');
      await hanging.land();
      expect(stored()).toBe('v2');
    });
  });

  describe('when the user leaves', () => {
    // A page that Playwright drives is never hidden, so only the event is made up.
    const hide = () => tab.page.evaluate("document.dispatchEvent(new Event('visibilitychange'))");

    it.each([
      ['follows a link', (page) => page.click('a')],
      ['closes the tab', (page) => page.close({ runBeforeUnload: true })],
    ])('warns and still saves if the user %s during the wait', async (_, leave) => {
      await editor.edit('last words');
      await leave(tab.page);
      await expect
        .poll(() => [stored(), editor.warnings])
        .toEqual(['last words', ['beforeunload']]);
    });

    it.each([10, 100_000])('saves %d characters when the page is hidden', async (length) => {
      const text = 'x'.repeat(length);
      await editor.edit(text);
      await hide();
      await editor.shows(text, 'Saved');
      expect(stored()).toBe(text);
    });

    it.each([0, 1000])('keeps v2 if that is %d ms after it, with v1 under way', async (ms) => {
      site.onWrite = site.hold;
      await editor.editAndWait('v1');
      const slow = await site.take();
      site.onWrite = land;
      await editor.edit('v2');
      await editor.pass(ms);
      await tab.page.click('a');
      await expect.poll(stored).toBe('v2');
      await slow.land();
      expect(stored()).toBe('v2');
    });

    it('does not use up the keepalive quota if answers have a body and no-store', async () => {
      site.onWrite = ({ apply, reply }) =>
        apply().then(() => reply(200, { 'cache-control': 'no-store' }, '{"ok":true}'));
      for (let round = 1; round <= 12; round++) {
        const text = `${round}`.padEnd(8000, 'x');
        await editor.edit(text);
        await hide();
        await editor.shows(text, 'Saved');
        // Each round has an ordinary write, and its copy with keepalive.
        await expect.poll(() => site.writes.length).toBe(2 * round);
      }
    });

    it("shows the server's text after Back, not what the box held", async () => {
      await editor.editAndWait('v1');
      await editor.shows('v1', 'Saved');
      await tab.page.click('a');
      await tab.shows('Elsewhere');
      site.notes['/notes/a'] = { text: 'theirs', version: 2 };
      // Chromium restores a form once all scripts have run, which here is after the note's load.
      site.onScript = site.hold;
      await tab.page.goBack({ waitUntil: 'commit' });
      await editor.shows('theirs', '');
      (await site.take()).reply(200);
      await tab.page.waitForLoadState();
      await editor.pass(60_000);
      await editor.shows('theirs', '');
      expect([site.writes, stored()]).toEqual([['v1'], 'theirs']);
    });
  });

  describe('settle', () => {
    const settle = () => tab.page.evaluate("noteAt('/notes/a').settle()");

    it('ends at once if nothing was typed', async () => {
      expect([await settle(), site.writes]).toEqual([true, []]);
    });

    it('waits for the write under way, and for each edit behind it', async () => {
      site.onWrite = site.hold;
      await editor.editAndWait('v1');
      const first = await site.take();
      await editor.edit('v2');
      await tab.page.evaluate("void (window.settled = noteAt('/notes/a').settle())");
      const outcome = tab.page.evaluate('settled').then((isSaved) => [isSaved, stored()]);
      first.land();
      const second = await site.take();
      await editor.edit('v3');
      second.land();
      (await site.take()).land();
      expect(await outcome).toEqual([true, 'v3']);
    });

    it('tells of a failure, and tries at once when it is called again', async () => {
      site.onWrite = fail;
      await editor.edit('v1');
      expect(await settle()).toBe(false);
      site.onWrite = land;
      expect([await settle(), stored()]).toEqual([true, 'v1']);
    });
  });
});

describe('an unmounted Note', () => {
  withEditor(tab, apps['React under StrictMode'], (given) => ({ site, editor } = given));

  it('saves its edit', async () => {
    await editor.edit('v1');
    await editor.show(null);
    await editor.pass(1000);
    await expect.poll(stored).toBe('v1');
  });

  it('hands its unsaved text to the next one', async () => {
    await editor.edit('v1');
    await editor.show(null);
    await editor.show('/notes/a');
    await editor.shows('v1', 'Saving');
  });
});
