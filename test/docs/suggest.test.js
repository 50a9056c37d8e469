// @vitest-environment jsdom
import { expect, it } from 'vitest';
import { flush, watch } from '../support/promises.js';
import { withSite } from '../support/site.js';
import { suggest } from './snippets/suggest.js';
import { openWindow } from './window.js';

const site = withSite();

it('nobody waits for a superseded JSONP request', async () => {
  openWindow(site.origin);
  const reply = ({ url, send }, json) =>
    send(`${new URL(url, site.origin).searchParams.get('callback')}(${JSON.stringify(json)})`);

  const older = watch(suggest('a'));
  const request = await site.take('/suggest?q=a&');
  const newer = suggest('b');
  await flush();
  expect(older).toEqual({ value: null });
  reply(request, ['old']);
  reply(await site.take('/suggest?q=b&'), ['new']);
  expect(await newer).toEqual(['new']);
  await expect.poll(() => document.scripts.length).toBe(0);
});
