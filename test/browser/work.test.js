// The recipes that need a real widget, a real XMLHttpRequest or a real worker.
import { beforeEach, describe, expect, it } from 'vitest';
import { openApp, withTab } from '../support/tab.js';

const tab = withTab();
const inPage = (code) => tab.page.evaluate(code);

describe('an autocomplete widget', () => {
  const openWidget = (source) =>
    openApp(
      tab.page,
      '<input id="autoComplete">',
      `import autoComplete from '@tarekraafat/autocomplete.js';
       import { wrapTask } from 'one-promise-wins';
       import { getJson } from './test/docs/snippets/get-json.js';
       import { newestAnswer } from './test/docs/snippets/newest-answer.js';

       const findPlaces = (context, query) => getJson(context, '/places?q=' + query);
       const widget = new autoComplete({ data: { src: ${source} } });
       window.draws = [];
       widget.input.addEventListener('results', ({ detail }) =>
         draws.push(detail.results.map(({ value }) => value).join()));`,
    );

  async function typeTwice(source) {
    const server = await openWidget(source);
    await tab.page.fill('input', 'l');
    const older = await server.take('/places?q=l');
    await tab.page.fill('input', 'li');
    expect(await older.dropped).toBe(true);
    await server.answer('/places?q=li', ['lisbon', 'lima']);
    await expect.poll(() => tab.page.locator('li').allTextContents()).toEqual(['lisbon', 'lima']);
    return inPage('draws');
  }

  it('draws an empty list for a superseded call if its source is wrapTask with ?? []', async () => {
    const source = '((find) => async (query) => (await find(query)) ?? [])(wrapTask(findPlaces))';
    expect(await typeTwice(source)).toEqual(['', 'lisbon,lima']);
  });

  it('draws only the newest list if its source is newestAnswer', async () => {
    expect(await typeTwice('newestAnswer(findPlaces)')).toEqual(['lisbon,lima', 'lisbon,lima']);
  });
});

describe('an upload', () => {
  let server;
  beforeEach(async () => {
    server = await openApp(
      tab.page,
      '',
      `import { onePromise, wrapTask } from 'one-promise-wins';
       import { timeout } from 'one-promise-wins/tasks';
       import { upload } from './test/docs/snippets/upload.js';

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

  it.each([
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
});

describe('a worker', () => {
  beforeEach(async () => {
    await openApp(
      tab.page,
      '',
      `import { newestJob } from './test/docs/snippets/newest-job.js';

       const code = \`const done = [];
         onmessage = ({ data }) => {
           if (data === 'bad') throw new Error('cannot do that');
           done.push(data);
           postMessage(done);
         };\`;
       const worker = new Worker(URL.createObjectURL(new Blob([code])));
       worker.addEventListener('error', (event) => event.preventDefault());
       window.run = newestJob(worker);
       window.setUpAgain = () => newestJob(worker);`,
    );
  });

  it('does the running job and the newest, and skips the backlog', async () => {
    const outcomes = await inPage('Promise.all([1, 2, 3, 4].map((job) => run(job)))');
    expect(outcomes).toEqual([null, null, null, [1, 4]]);
  });

  it("gives the first setup's answer to a second setup, as the manual warns", async () => {
    expect(await inPage('void run(1), setUpAgain()(2)')).toEqual([1]);
  });

  it('fails with a job that throws, and goes on', async () => {
    expect(await inPage("run('bad').catch(String)")).toContain('cannot do that');
    expect(await inPage("Promise.all([run('bad'), run(2)])")).toEqual([null, [2]]);
  });
});
