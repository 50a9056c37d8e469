import { expect, it } from 'vitest';
import { manualContext } from '../support/clock.js';
import { withSite } from '../support/site.js';
import { putJson } from '../../examples/recipes/put-json.ts';

const site = withSite();

it('putJson sends JSON, and fails on an error status', async () => {
  const failure = putJson(manualContext(), '/note', 'a "b"').catch((error) => error.status);
  const { method, body } = await site.answer('/note', {}, 500);
  expect([method, JSON.parse(body), await failure]).toEqual(['PUT', 'a "b"', 500]);
});

it.each([
  [299, 'the answer'],
  [300, 'failed with 300'],
])('putJson takes the status %d for "%s"', async (status, expected) => {
  const outcome = putJson(manualContext(), '/note', 'text').catch(
    (error) => `failed with ${error.status}`,
  );
  (await site.take()).send('the answer', status);
  expect(await outcome).toBe(expected);
});

it('putJson does not take a redirect to a login page for success', async () => {
  const outcome = putJson(manualContext(), '/note', 'text');
  (await site.take()).response.writeHead(303, { location: '/login' }).end();
  await expect(outcome).rejects.toThrow('fetch failed');
  expect(site.urls).toEqual(['/note']);
});
