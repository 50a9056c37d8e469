import { beforeEach, vi } from 'vitest';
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

export const elements = (...tags) => tags.map((tag) => document.createElement(tag));
