import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

/** Starts a server on loopback for the length of one test, and returns its origin. */
export async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return `http://127.0.0.1:${server.address().port}`;
}

/** A real HTTP server whose requests the test answers by hand. */
export async function manualServer() {
  const urls = [];
  const untaken = [];
  const server = createServer(async (request, response) => {
    const send = (body, status = 200) => response.writeHead(status).end(body);
    urls.push(request.url);
    untaken.push({
      url: request.url,
      method: request.method,
      headers: request.headers,
      response,
      send,
      json: (value, status) => send(JSON.stringify(value), status),
      /** Sends the headers and the start of a body, and then closes the connection. */
      breakOff: (status, headers) =>
        response.writeHead(status, headers).write('<h1>Err', () => response.destroy()),
      /** Resolves to true if the client went away before the answer was complete. */
      dropped: once(response, 'close').then(() => !response.writableEnded),
      body: await text(request).catch(() => undefined),
    });
    server.emit('arrival');
  }).setMaxListeners(0);

  /** Waits for the next request whose URL starts with `prefix`. */
  async function take(prefix = '/') {
    for (;;) {
      const index = untaken.findIndex(({ url }) => url.startsWith(prefix));
      if (index >= 0) return untaken.splice(index, 1)[0];
      await once(server, 'arrival');
    }
  }

  /** Answers the next such request with JSON, and returns it. */
  async function answer(prefix, value, status) {
    const request = await take(prefix);
    request.json(value, status);
    return request;
  }

  /** Answers every such request with JSON, until the test ends. */
  function answerAll(prefix, value) {
    answer(prefix, value).then(() => answerAll(prefix, value));
  }

  /** Answers the next request for this file. */
  async function serve(name, type, body) {
    (await take(`/${name}`)).response.writeHead(200, { 'content-type': type }).end(body);
  }

  return { origin: await listen(server), urls, take, answer, answerAll, serve };
}
