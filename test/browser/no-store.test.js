// The manual names two costs of the 'no-store' in getJson. A plain fetch has neither.
import { createServer } from 'node:http';
import { describe, expect, it } from 'vitest';
import { openInChromium, openInFirefox, openModule } from '../support/browsers.js';
import { listen } from '../support/server.js';

/** A server on another origin that lets a browser keep its preflight and revalidate its answer. */
async function startApi() {
  const log = [];
  const server = createServer(({ method, headers }, response) => {
    const status = headers['if-none-match'] === '"v1"' ? 304 : 200;
    log.push(method === 'OPTIONS' ? 'preflight' : status);
    response.writeHead(status, {
      'access-control-allow-origin': '*',
      'access-control-allow-headers': 'x-user',
      'access-control-max-age': '600',
      'cache-control': 'no-cache',
      etag: '"v1"',
    });
    response.end('[]');
  });
  // For 127.0.0.1, Firefox repeats the preflight even without 'no-store'.
  return { origin: (await listen(server)).replace('127.0.0.1', 'localhost'), log };
}

describe.each([
  ['Chromium', openInChromium],
  ['Firefox', openInFirefox],
])('in %s, two requests for one URL', (_name, open) => {
  it.each([
    [
      'getJson',
      'getJson(new AbortController(), url, headers)',
      ['preflight', 200, 'preflight', 200],
    ],
    ['a plain fetch', '(await fetch(url, { headers })).json()', ['preflight', 200, 304]],
  ])('with %s', async (_, request, expectedLog) => {
    const api = await startApi();
    const site = await openModule(
      open,
      `import { getJson } from './examples/recipes/get-json.ts';
       const [url, headers] = ['${api.origin}/rows', { 'x-user': 'a' }];
       await ${request};
       await ${request};
       fetch('/done');`,
    );
    await site.answer('/done', {});
    expect(api.log).toEqual(expectedLog);
  });
});
