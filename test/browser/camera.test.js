// Chromium's own getUserMedia, on its fake camera.
import { beforeEach, describe, expect, it } from 'vitest';
import { openApp, withTab } from '../support/tab.js';

const tab = withTab({
  args: ['--use-fake-device-for-media-stream', '--use-fake-ui-for-media-stream'],
});
const inPage = (code) => tab.page.evaluate(code);

const source = `
  import { onePromise, wrapTask } from 'one-promise-wins';
  import { useAbortableEffect, useTask } from 'one-promise-wins/react';
  import { createElement } from 'react';
  import { createRoot } from 'react-dom/client';
  import { showCamera } from './examples/recipes/camera.ts';

  const { mediaDevices } = navigator;
  const getUserMedia = mediaDevices.getUserMedia.bind(mediaDevices);
  const tracks = [];
  const states = () => tracks.map(({ readyState }) => readyState);
  const requests = [];
  mediaDevices.getUserMedia = async (constraints) => {
    requests.push(states());
    const stream = await getUserMedia(constraints);
    await window.beforeOpening?.();
    tracks.push(...stream.getTracks());
    return stream;
  };

  const video = document.querySelector('video');
  const next = onePromise();
  const show = (constraints = { video: true }) =>
    wrapTask(showCamera, next)(video, constraints).catch((error) => error.name);
  const root = createRoot(document.querySelector('div'));
  const mount = (useCamera) => root.render(createElement(() => void useCamera()));
  Object.assign(window, { mount, next, requests, root, show, showCamera, states, video });
  Object.assign(window, { useAbortableEffect, useTask });`;

const tracksBecome = (...states) => expect.poll(() => inPage('states()')).toEqual(states);
const plays = () => expect.poll(() => inPage('video.videoWidth > 0 && !video.paused')).toBe(true);

beforeEach(async () => {
  await openApp(tab.page, '<video></video><div></div>', source);
});

describe('showCamera', () => {
  it('stays pending while the camera is shown, and releases it on abort', async () => {
    const outcome = inPage('show()');
    await plays();
    expect(await inPage('[next.isPending, states()]')).toEqual([true, ['live']]);
    await inPage('next.abort()');
    expect([await outcome, await inPage('[states(), video.srcObject]')]).toEqual([
      null,
      [['ended'], null],
    ]);
  });

  it('releases one camera before it asks for the next', async () => {
    await inPage('void show()');
    await plays();
    await inPage('void show()');
    await tracksBecome('ended', 'live');
    await plays();
    expect(await inPage('requests')).toEqual([[], ['ended']]);
  });

  it('releases a camera that opens late, and leaves the newer one showing', async () => {
    await inPage('void (beforeOpening = () => new Promise((resolve) => (window.goOn = resolve)))');
    const older = inPage('show()');
    await tab.page.waitForFunction('!!window.goOn');
    await inPage('beforeOpening = null; void show()');
    await plays();
    await inPage('goOn()');
    expect([await older, await inPage('[states(), video.srcObject.active]')]).toEqual([
      null,
      [['live', 'ended'], true],
    ]);
  });

  it('asks for no camera under an aborted signal', async () => {
    const call = "showCamera({ signal: AbortSignal.abort('gone') }, video, { video: true })";
    expect([await inPage(`${call}.catch(String)`), await inPage('requests')]).toEqual(['gone', []]);
  });

  it('fails if no camera fits', async () => {
    expect(await inPage('show({ video: { width: { min: 1e6 } } })')).toBe('OverconstrainedError');
  });

  it.each([
    'useTask(showCamera, [video, { video: true }])',
    'useAbortableEffect((signal) => showCamera({ signal }, video, { video: true }), [])',
  ])('releases the camera on unmount under %s', async (hook) => {
    await inPage(`mount(() => ${hook})`);
    await plays();
    await inPage('root.unmount()');
    await tracksBecome('ended');
  });
});

describe('the camera stays on', () => {
  const open =
    'const [track] = (await navigator.mediaDevices.getUserMedia({ video: true })).getTracks()';

  it('if a task that has settled listens for the abort', async () => {
    await inPage(`next(async ({ signal }) => { ${open}; signal.onabort = () => track.stop(); })`);
    expect(await inPage('next.abort(); states()')).toEqual(['live']);
  });

  it('if an async effect returns a cleanup', async () => {
    const effect = `async () => { ${open}; return () => track.stop(); }`;
    await inPage(`mount(() => useAbortableEffect(${effect}, []))`);
    await tracksBecome('live');
    expect(await inPage('root.unmount(); states()')).toEqual(['live']);
  });
});
