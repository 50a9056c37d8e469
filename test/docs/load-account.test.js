// @vitest-environment jsdom
import axios from 'axios';
import { expect, it, onTestFinished } from 'vitest';
import { withSite } from '../support/site.js';
import { loadAccount } from './snippets/load-account.js';
import { openWindow } from './window.js';

const site = withSite();

it('axios sends the header, and its own abort error stays out of sight', async () => {
  openWindow(site.origin);
  const older = loadAccount('old');
  const request = await site.take('/account');
  const newer = loadAccount('new');
  expect([await older, await request.dropped]).toEqual([null, true]);
  const { headers, json } = await site.take('/account');
  json({ name: 'admin' });
  expect([headers.authorization, await newer]).toEqual(['Bearer new', { name: 'admin' }]);
});

it("an interceptor sees axios's abort error, while the caller gets null", async () => {
  openWindow(site.origin);
  const seen = [];
  const interceptor = axios.interceptors.response.use(null, (error) => {
    seen.push(error.name);
    throw error;
  });
  onTestFinished(() => axios.interceptors.response.eject(interceptor));
  const older = loadAccount('old');
  await site.take('/account');
  await Promise.all([loadAccount('new'), site.answer('/account', {})]);
  expect([await older, seen]).toEqual([null, ['CanceledError']]);
});
