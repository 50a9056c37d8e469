// The examples that need a page are tested in Chromium.
import { expect, it } from 'vitest';
import { withSite } from '../support/site.js';
import { search } from './snippets/rows.js';
import { loadUser, loadUserToo } from './snippets/users.js';

const site = withSite();

it.each([loadUser, loadUserToo])('a wrapped function gives null when superseded', async (load) => {
  const users = Promise.all([load(1), load(2)]);
  await site.answer('/users/2', 'second');
  await site.answer('/users/1', 'first');
  expect(await users).toEqual([null, 'second']);
});

it('a task with helpers sends the last query alone', async () => {
  const results = Promise.all([search('a'), search('a&b')]);
  await site.answer('/rows', ['row']);
  expect([await results, site.urls]).toEqual([[null, ['row']], ['/rows?q=a%26b']]);
});

it.each([loadUser, loadUserToo])('a wrapped function fails on a 500', async (load) => {
  site.answer('/users/1', 'the error page', 500);
  await expect(load(1)).rejects.toThrow('HTTP 500');
});

it('a task with helpers tries again after a 500', async () => {
  const rows = search('a');
  await site.answer('/rows', 'the error page', 500);
  await site.answer('/rows', ['row']);
  expect(await rows).toEqual(['row']);
});
