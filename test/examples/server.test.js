import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, get } from 'node:http';
import { text } from 'node:stream/consumers';
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { createExampleServer } from '../../examples/server.js';
import { listen } from '../support/server.js';

describe('the example server', () => {
  let server, origin;
  beforeEach(async () => {
    server = createExampleServer();
    origin = await listen(server);
  });

  /** Sends the path as it is written, which fetch would not. */
  async function request(path, options) {
    const [response] = await once(get(origin, { path, ...options }), 'response');
    return { status: response.statusCode, body: await text(response) };
  }

  it('serves the page and the built module', async () => {
    expect((await request('/')).body).toContain('<h1>one-promise-wins</h1>');
    expect((await request('/dist/index.js')).body).toBe(readFileSync('dist/index.js', 'utf8'));
  });

  it.each(['/package.json', '/../package.json', '/dist/index.cjs', '/server.js', '//', '/%'])(
    'serves nothing at %s',
    async (path) => expect((await request(path)).status).toBe(404),
  );

  it('refuses other methods', async () => {
    expect((await request('/', { method: 'DELETE' })).status).toBe(405);
  });

  it('finds time zones, whatever the case and spacing', async () => {
    expect(JSON.parse((await request('/search?q=new+YORK')).body)).toEqual({
      query: 'new YORK',
      total: 1,
      rows: ['America/New_York'],
    });
  });

  it('fails on request', async () => {
    expect((await request('/search?q=lisbon&fail=1')).status).toBe(503);
  });

  it.each([
    ['no query', '', /exactly once/],
    ['two queries', 'q=a&q=b', /exactly once/],
    ['a broken escape', 'q=%E0%A4%A', /percent-escape/],
    ['a raw non-ASCII byte', 'q=\u00e9', /malformed/],
    ['an unknown fail value', 'q=a&fail=yes', /"fail"/],
    ['a long query', `q=${'a'.repeat(101)}`, /too long/],
    ['a query too long for Node', `q=${'a'.repeat(20_000)}`, /too long/],
  ])('answers %s with a 400 that names the cause', async (_, query, cause) => {
    const { status, body } = await request(`/search?${query}`);
    expect([status, JSON.parse(body).error]).toEqual([400, expect.stringMatching(cause)]);
  });

  it('stops work when the client goes away', async () => {
    vi.useFakeTimers();
    const client = get(`${origin}/search?q=l`).on('error', () => {});
    const [, response] = await once(server, 'request');
    expect(vi.getTimerCount()).toBe(1);
    client.destroy();
    await once(response, 'close');
    expect(vi.getTimerCount()).toBe(0);
  });
});

describe('npm start', () => {
  function start(PORT) {
    const env = { ...process.env, PORT };
    const child = spawn(process.execPath, ['examples/start.js'], { env, timeout: 60_000 });
    onTestFinished(() => child.kill());
    return child;
  }
  const failureOf = (child) => Promise.all([text(child.stderr), once(child, 'exit')]);

  it('prints an address that serves the page', async () => {
    const [line] = await once(start('0').stdout, 'data');
    const [address] = String(line).match(/http:\/\/127\.0\.0\.1:\d+\//);
    expect((await fetch(address)).status).toBe(200);
  });

  it('says so when the port is in use', async () => {
    const { port } = new URL(await listen(createServer()));
    expect(await failureOf(start(port))).toEqual([
      expect.stringContaining(`Port ${port} is in use`),
      [1, null],
    ]);
  });

  it.each(['http', '-1', '70000'])('refuses the port %s', async (port) => {
    expect(await failureOf(start(port))).toEqual([
      expect.stringContaining('PORT must be'),
      [1, null],
    ]);
  });
});
