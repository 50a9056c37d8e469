// Playwright cannot drive these browsers, so a script on the example's own origin uses the page.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { expect, it } from 'vitest';
import { createExampleServer } from '../../examples/server.js';
import { openInFirefox, openInWebKit } from '../support/browsers.js';
import { deferred } from '../support/promises.js';
import { listen } from '../support/server.js';

const driver = readFileSync(new URL('burst-driver.js', import.meta.url), 'utf8');

async function replayBurst(open) {
  const example = createExampleServer();
  const report = deferred();
  const server = createServer(async (request, response) => {
    if (request.url === '/test/driver') {
      response.writeHead(200, { 'content-type': 'text/html' });
      response.end(`<!doctype html><body><script type="module">${driver}</script>`);
    } else if (request.url === '/test/report') {
      report.resolve(await json(request));
      response.end();
    } else {
      example.emit('request', request, response);
    }
  });
  await open(`${await listen(server)}/test/driver`);
  return report.promise;
}

it.each([
  ['Firefox', openInFirefox],
  ['WebKit', openInWebKit],
])('in %s, a burst leaves the naive panel stale and the tracked one right', async (_, open) => {
  const { naive, tracked } = await replayBurst(open);
  expect(naive).toMatchObject({
    summary: expect.stringMatching(/zones match “li?”/),
    isStale: true,
  });
  expect(tracked).toEqual({
    summary: '1 zone matches “lisb”',
    rows: ['Europe/Lisbon'],
    isStale: false,
    isLoading: false,
  });
});
