import { beforeEach, describe, expect, it } from 'vitest';
import { manualServer } from '../support/server.js';
import { openApp, withTab } from '../support/tab.js';

const tab = withTab();
const inPage = (code) => tab.page.evaluate(code);

describe('an upload', () => {
  let server;
  beforeEach(async () => {
    server = await openApp(
      tab.page,
      '',
      `import { onePromise, wrapTask } from 'one-promise-wins';
       import { timeout } from 'one-promise-wins/tasks';
       import { upload } from './examples/recipes/upload.ts';

       const next = onePromise();
       const file = new File(['x'.repeat(100_000)], 'photo.jpg');
       const progress = [];
       const send = (url, task = upload) =>
         wrapTask(task, next)(url, file, (...counts) => progress.push(counts)).catch(String);
       Object.assign(window, { file, next, progress, send, timeout, upload });`,
    );
  });

  it('sends the file, reports its progress, and gives the answer', async () => {
    const outcome = inPage("send('/photos')");
    const { method, body, send } = await server.take('/photos');
    send('stored', 201);
    expect([method, body.length, await outcome]).toEqual(['POST', 100_000, 'stored']);
    expect(await inPage('progress.at(-1)')).toEqual([100_000, 100_000]);
  });

  it('is cancelled by a newer call, and by abort', async () => {
    const older = inPage("send('/older')");
    const olderRequest = await server.take('/older');
    const newer = inPage("send('/newer')");
    const newerRequest = await server.take('/newer');
    expect([await older, await olderRequest.dropped]).toEqual([null, true]);
    await inPage('next.abort()');
    expect([await newer, await newerRequest.dropped]).toEqual([null, true]);
  });

  it('is cancelled by a timeout', async () => {
    await tab.page.clock.install();
    const outcome = inPage("send('/photos', timeout(upload, 60_000))");
    const request = await server.take('/photos');
    await tab.page.clock.runFor(60_000);
    expect([await outcome, await request.dropped]).toEqual([expect.stringMatching(/^Time/), true]);
  });

  it('starts nothing under an aborted signal', async () => {
    const call = "upload({ signal: AbortSignal.abort('gone') }, '/never', file).catch(String)";
    expect(await inPage(call)).toBe('gone');
    await Promise.all([inPage("send('/later')"), server.answer('/later', {})]);
    expect(server.urls).not.toContain('/never');
  });

  it('gives the answer of a 299', async () => {
    server.take('/photos').then(({ send }) => send('stored', 299));
    expect(await inPage("send('/photos')")).toBe('stored');
  });

  it.each([
    [300, 'choose', 'Error: 300 from /photos'],
    [304, '', 'Error: 304 from /photos'],
    [413, 'too large', 'Error: 413 from /photos'],
    [500, 'broken', 'Error: 500 from /photos'],
  ])('fails on a %d', async (status, body, message) => {
    server.take('/photos').then(({ send }) => send(body, status));
    expect(await inPage("send('/photos')")).toBe(message);
  });

  it('fails when the network is down', async () => {
    await tab.page.context().setOffline(true);
    expect(await inPage("send('/photos')")).toBe('Error: No answer from /photos');
  });

  describe('to another origin, without onProgress', () => {
    const allowed = { 'access-control-allow-origin': '*' };
    let api, url;
    beforeEach(async () => {
      api = await manualServer();
      url = `${api.origin}/photos`;
    });
    const start = () => inPage(`upload(new AbortController(), '${url}', file).catch(String)`);

    /** Answers the next request, and gives its method. */
    async function answerWith(headers) {
      const { method, response } = await api.take();
      response.writeHead(200, headers).end('stored');
      return method;
    }

    it('is sent once the server has answered a preflight', async () => {
      const outcome = start();
      expect(await answerWith(allowed)).toBe('OPTIONS');
      expect([await answerWith(allowed), await outcome]).toEqual(['POST', 'stored']);
    });

    it('is never sent if the server refuses the preflight', async () => {
      const outcome = start();
      expect(await answerWith({})).toBe('OPTIONS');
      expect([await outcome, api.urls]).toEqual([`Error: No answer from ${url}`, ['/photos']]);
    });
  });
});
