import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { noteRoute } from '../docs/snippets/note-route.js';
import { listen } from '../support/server.js';

/** The usual value of `onLoad` and `onWrite`: the route deals with the request, and answers. */
export const land = (exchange) => exchange.land();

/**
 * A real server with two notes, on the manual's route. It also serves `files`, by path.
 * A test can replace `onLoad`, `onWrite` or `onScript` to delay a request or to change its answer.
 */
export async function noteServer(files) {
  const held = [];
  const site = {
    notes: { '/notes/a': { text: 'A' }, '/notes/b': { text: 'B' } },
    /** The text of each write that has arrived. */
    writes: [],
    onLoad: land,
    onWrite: land,
    onScript: ({ reply }) => reply(200, { 'cache-control': 'no-store' }),
    /** A value for those three that leaves each request to `take`. */
    hold(request) {
      held.push(request);
      server.emit('held');
    },
    async take() {
      while (!held.length) await once(server, 'held');
      return held.shift();
    },
  };

  const server = createServer(async (request, response) => {
    const { url, method } = request;
    const reply = (status, headers, body) => response.writeHead(status, headers).end(body);
    if (url === '/slow.js') return site.onScript({ reply });
    if (files[url]) {
      const type = url.endsWith('.js') ? 'text/javascript' : 'text/html';
      return reply(200, { 'content-type': type }, files[url]);
    }

    const body = method === 'PUT' ? await text(request).catch(() => null) : undefined;
    if (body === null) return; // The browser gave up halfway.
    /** Lets the route deal with the request, and sends no answer. */
    const apply = () => noteRoute(site.notes[url], new Request(site.origin, { method, body }));
    async function applyAndAnswer() {
      const answer = await apply();
      reply(answer.status, Object.fromEntries(answer.headers), await answer.text());
    }
    const exchange = { apply, land: applyAndAnswer, reply, cut: () => response.destroy() };
    if (!body) return site.onLoad(exchange);
    site.writes.push(JSON.parse(body).text);
    site.onWrite(exchange);
  });
  site.origin = await listen(server);
  return site;
}
