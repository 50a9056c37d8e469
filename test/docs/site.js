import { beforeEach, expect, vi } from 'vitest';
import { tick } from '../support/clock.js';
import { manualServer } from '../support/server.js';

const realFetch = fetch;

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

export const elements = (...tags) => tags.map((tag) => document.createElement(tag));
