import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout as wait } from 'node:timers/promises';
import { listen } from './server.js';

/** A real server that stores each body under its URL after the next delay, even if the client has gone. */
export async function unevenServer(delays) {
  const stored = {};
  const writes = [];

  async function apply(url, body, response) {
    // In steps, so that a stall of the machine cannot let a slow write catch up with a fast one.
    for (let left = delays[writes.length % delays.length]; left > 0; left -= 10) await wait(10);
    stored[url] = body;
    response.end(body);
  }

  const server = createServer(async (request, response) => {
    const body = await text(request).catch(() => undefined);
    if (body === undefined) return;
    writes.push(apply(request.url, body, response));
    server.emit('arrival');
  });

  return {
    origin: await listen(server),
    async arrivals(count) {
      while (writes.length < count) await once(server, 'arrival');
    },
    /** Waits for the writes that have arrived, and gives what is stored then. */
    whenQuiet: () => Promise.all(writes).then(() => stored),
  };
}
