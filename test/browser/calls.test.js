// Runs the few lines with which the pages call each recipe. The recipes have tests of their own.
import { expect, it } from 'vitest';
import { openApp, withTab } from '../support/tab.js';

const tab = withTab({
  args: ['--use-fake-device-for-media-stream', '--use-fake-ui-for-media-stream'],
});
const inPage = (code) => tab.page.evaluate(code);

const html = `
  <form><input id="input" name="item"><button id="submit">Order</button></form>
  <input id="slider" type="range"><button id="first">1</button><button id="second">2</button>
  <video id="video"></video><p id="output"></p>`;

/** Opens a page that has a block's exports, its elements and `show` as globals, and runs `code` there. */
const open = (block, code = '') =>
  openApp(
    tab.page,
    html,
    `import * as block from './test/docs${block}';
     const show = (value) => (output.textContent = value?.status ?? value);
     Object.assign(window, block, { show });
     ${code}`,
  );

it('loadMe tries again after a failure', async () => {
  const server = await open('/snippets/load-me.js', 'loadMe().then(show)');
  await server.answer('/me', {}, 503);
  await server.answer('/me', 'Ada');
  await tab.shows('Ada');
});

it('source gives each call the newest answer', async () => {
  const code = "Promise.all([source('a'), source('a&b')]).then(show)";
  await (await open('/snippets/city-source.js', code)).answer('/cities?q=a%26b', 'Oslo');
  await tab.shows('Oslo,Oslo');
});

it('setUpChat streams an answer until Stop', async () => {
  const server = await open('/snippets/ask.js', 'setUpChat(input, output, first)');
  await tab.page.fill('#input', 'why');
  await tab.page.locator('#input').blur();
  const { response, dropped } = await server.take('/answer?q=why');
  response.writeHead(200, { 'content-type': 'text/event-stream' }).write('Because');
  await tab.shows('Because');
  await tab.page.click('#first');
  expect(await dropped).toBe(true);
});

it('watchStatus polls until it is stopped', async () => {
  await tab.page.clock.install();
  const server = await open('/snippets/watch-status.js', 'window.end = watchStatus(show)');
  await server.answer('/status', 'up');
  await tab.shows('up');
  await tab.page.clock.runFor(5000);
  const second = await server.take('/status');
  await inPage('end()');
  expect(await second.dropped).toBe(true);
});

it('watchSlider skips the positions in between, and ends on the last', async () => {
  const server = await open('/snippets/watch-slider.js', 'watchSlider(slider, show)');
  for (const radius of ['1', '2', '3']) await tab.page.fill('#slider', radius);
  await server.answer('/places?radius=1', 'near');
  await server.answer('/places?radius=3', 'far');
  await tab.shows('far');
  expect(server.urls).not.toContain('/places?radius=2');
});

it('loaderFor asks again with the new token', async () => {
  const server = await open('/snippets/sign-in.js', "loaderFor('old', 'once')('/me').then(show)");
  await server.answer('/me', {}, 401);
  await server.answer('/refresh', { token: 'new', refreshToken: 'again' });
  expect((await server.answer('/me', 'Ada')).headers.authorization).toBe('Bearer new');
  await tab.shows('Ada');
});

it('loadTotal reports its progress, and adds the answers', async () => {
  const server = await open('/snippets/load-total.js', 'loadTotal(show).then(show)');
  await server.answer('/sales/south', 20);
  await tab.shows('1');
  await server.answer('/sales/north', 10);
  await tab.shows('30');
});

it('sendPhoto cancels the upload before it', async () => {
  const server = await open('/snippets/send-photo.js');
  await inPage("void sendPhoto(new Blob(['old']))");
  const older = await server.take('/photos');
  await inPage("void sendPhoto(new Blob(['new']), show)");
  expect([await older.dropped, (await server.take('/photos')).body]).toEqual([true, 'new']);
  await tab.shows('3');
});

it('switchCamera shows a camera until closeCamera', async () => {
  await open(
    '/snippets/switch-camera.js',
    "switchCamera(video, 'user'); switchCamera(video, 'environment')",
  );
  await expect.poll(() => inPage('video.srcObject?.active')).toBe(true);
  await inPage('window.stream = video.srcObject; closeCamera()');
  expect(await inPage('[stream.active, video.srcObject]')).toEqual([false, null]);
});

it('blurOnDrag shows the running job, and then the newest', async () => {
  const server = await open(
    '/snippets/blur.js',
    `import { startBlockingWorker } from './test/browser/blocking-worker.js';
     blurOnDrag(slider, startBlockingWorker('blur'), show);`,
  );
  for (const amount of ['1', '2', '3']) await tab.page.fill('#slider', amount);
  for (const amount of [1, 3]) {
    await server.answer(`/job/${amount}`, {});
    await tab.shows(`blur ${amount}`);
  }
});

it('noteButtons saves before it deletes, and shows a failure', async () => {
  const code = "noteButtons('a/b', input, first, second, show)";
  const server = await open('/snippets/note-buttons.js', code);
  await tab.page.fill('#input', 'Milk');
  for (const button of ['#first', '#second']) await tab.page.click(button);
  expect((await server.answer('/notes/a%2Fb', {})).body).toBe('{"text":"Milk"}');
  expect((await server.answer('/notes/a%2Fb', {}, 403)).method).toBe('DELETE');
  await tab.shows('403');
});

it('addLike shows a click in a rebuilt button, and rolls it back', async () => {
  const code = 'window.post = { id: 7, isLiked: false }; addLike(first, post)';
  const server = await open('/snippets/add-like.js', code);
  await tab.page.click('#first');
  expect(await inPage('addLike(second, post), second.ariaPressed')).toBe('true');
  await server.answer('/likes/7', {}, 500);
  await expect
    .poll(() => inPage('[first.ariaPressed, second.ariaPressed]'))
    .toEqual(['false', 'false']);
});

it("syncVolume shows the server's value, and sends the user's", async () => {
  const server = await open('/snippets/volume.js', 'syncVolume(slider)');
  await server.answer('/volume', 10);
  await expect.poll(() => inPage('slider.value')).toBe('10');
  await tab.page.fill('#slider', '80');
  expect(await server.answer('/volume', {})).toMatchObject({ method: 'PUT', body: '80' });
});

it('leaveFor stays after a write that fails, and leaves after one that is stored', async () => {
  const server = await open(
    '/snippets/leave.js',
    `import { saveRecord } from './examples/recipes/records.ts';
     first.onclick = () => {
       saveRecord('/note', 'text').catch(() => {});
       leaveFor('/away', show);
     };`,
  );
  await tab.page.click('#first');
  await server.answer('/note', {}, 500);
  await tab.shows('Not saved');
  expect(server.urls).not.toContain('/away');
  await tab.page.click('#first');
  await server.answer('/note', {});
  await server.serve('away', 'text/html', '<link rel="icon" href="data:,"><p>Away</p>');
  await tab.page.waitForURL('**/away');
});

it('checkout orders once for a double click', async () => {
  const server = await open('/snippets/checkout.js', 'checkout(input.form, show)');
  await tab.page.fill('#input', 'tea');
  await tab.page.dblclick('#submit');
  expect((await server.answer('/orders', {})).body).toContain('tea');
  await tab.shows('Ordered');
  expect(server.urls.filter((url) => url === '/orders')).toHaveLength(1);
});

it('Todos takes a deleted row out before the reload ends, and shows a failure', async () => {
  const server = await open(
    '/snippets/Todos.jsx',
    `import { createElement } from 'react';
     import { createRoot } from 'react-dom/client';
     const showToast = ({ status }) => (document.title = status);
     createRoot(output).render(createElement(block.Todos, { showToast }));`,
  );
  await server.answer('/todos', [
    { id: 1, title: 'Milk' },
    { id: 2, title: 'Eggs' },
  ]);
  await tab.page.getByText('Delete Milk').click();
  await server.answer('/todos/1', {});
  await tab.shows('Delete Eggs');
  await tab.page.getByText('Delete Eggs').click();
  await server.answer('/todos/2', {}, 403);
  await expect.poll(() => tab.page.title()).toBe('403');
});
