import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { BadQuery, search } from './search.js';

const FILES = new Map([
  ['/', 'page/index.html'],
  ['/style.css', 'page/style.css'],
  ['/main.js', 'page/main.js'],
  ['/naive.js', 'page/naive.js'],
  ['/tracked.js', 'page/tracked.js'],
  ['/client.js', 'page/client.js'],
  ['/helpers.js', 'page/helpers.js'],
  ['/panel.js', 'page/panel.js'],
  ['/quote.js', 'page/quote.js'],
  ['/replay.js', 'page/replay.js'],
  ['/timeline.js', 'page/timeline.js'],
  ['/dist/index.js', '../dist/index.js'],
  ['/dist/tasks.js', '../dist/tasks.js'],
]);
const TYPES = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript' };

const json = (status, value) => ({ status, type: 'application/json', body: JSON.stringify(value) });

async function answer({ method, url }, signal) {
  if (method !== 'GET' && method !== 'HEAD') return json(405, { error: 'Only GET is served.' });

  const [path] = url.split('?');
  if (path === '/search') {
    const { status, body } = await search(url.slice(path.length + 1), signal);
    return json(status, body);
  }

  const file = FILES.get(path);
  if (!file) return json(404, { error: 'Nothing is served at this path.' });
  const body = await readFile(new URL(file, import.meta.url));
  return { status: 200, type: TYPES[extname(file)], body };
}

async function onRequest(request, response) {
  const client = new AbortController();
  response.on('close', () => client.abort());

  const { status, type, body } = await answer(request, client.signal).catch((error) => {
    if (error instanceof BadQuery) return json(400, { error: error.message });
    if (!client.signal.aborted) console.error(error);
    return json(500, { error: 'The server failed.' });
  });
  if (client.signal.aborted) return;

  response.writeHead(status, {
    allow: 'GET, HEAD',
    'cache-control': 'no-store',
    'content-security-policy': "default-src 'self'; img-src data:",
    'content-type': `${type}; charset=utf-8`,
    'x-content-type-options': 'nosniff',
  });
  response.end(body);
}

/** Node refuses some requests before they reach a handler, and by itself would give no cause. */
function onClientError({ code }, socket) {
  if (!socket.writable) return socket.destroy();
  const error =
    code === 'HPE_HEADER_OVERFLOW'
      ? 'The search text or the headers are too long.'
      : 'The request is malformed.';
  const head = 'HTTP/1.1 400 Bad Request\r\nconnection: close\r\ncontent-type: application/json';
  socket.end(`${head}\r\n\r\n${JSON.stringify({ error })}`);
}

export const createExampleServer = () => createServer(onRequest).on('clientError', onClientError);
