import { beforeEach, expect, vi } from 'vitest';
import { tick } from './clock.js';
import { deferred } from './promises.js';
import { manualServer } from './server.js';

const realFetch = fetch;
const realText = Response.prototype.text;

/** Gives each test a real server, to which `fetch` sends relative URLs, as in a page. */
export function withSite() {
  const site = {};
  beforeEach(async () => {
    Object.assign(site, await manualServer());
    vi.stubGlobal('fetch', (url, options) => realFetch(new URL(url, site.origin), options));
  });
  return site;
}

/** Moves the fake clock on by `ms`, and expects one new request in the last millisecond alone. */
export async function expectRequestAfter(ms) {
  const requests = vi.spyOn(globalThis, 'fetch').mock.calls;
  const { length } = requests;
  await tick(ms - 1);
  expect(requests.length - length, `new requests after ${ms - 1} ms`).toBe(0);
  await tick(1);
  expect(requests.length - length, `new requests after ${ms} ms`).toBe(1);
}

/** Calls `action` this many microtasks after the text of the next answer has been read. */
export function afterNextBody(microtasks, action) {
  const body = deferred();
  vi.spyOn(Response.prototype, 'text').mockImplementationOnce(function () {
    body.resolve(realText.call(this));
    return body.promise;
  });
  return body.promise.then(async () => {
    for (let step = 0; step < microtasks; step++) await null;
    action();
  });
}

export const elements = (...tags) => tags.map((tag) => document.createElement(tag));
