import { debounce } from 'one-promise-wins/tasks';
import { describe, expect, it, vi } from 'vitest';
import { manualContext } from '../support/clock.js';
import { withSite } from '../support/site.js';
import { getJson } from '../../examples/recipes/get-json.ts';
import { newestAnswer } from '../../examples/recipes/newest-answer.ts';

const site = withSite();

describe('newestAnswer', () => {
  it('gives every call the newest result, though an older one arrives first', async () => {
    const find = newestAnswer((_context, url) => getJson(manualContext(), url));
    const fetched = vi.spyOn(globalThis, 'fetch');
    const calls = [find('/older'), find('/newer')];
    await site.answer('/older', 'old');
    await fetched.mock.results[0].value;
    await site.answer('/newer', 'new');
    expect(await Promise.all(calls)).toEqual(['new', 'new']);
  });

  it('gives every call the newest error, and starts anew after it', async () => {
    const find = newestAnswer(debounce(getJson, 1));
    const calls = ['/a', '/b'].map((url) => find(url).catch((error) => error.status));
    await site.answer('/b', {}, 500);
    expect(await Promise.all(calls)).toEqual([500, 500]);
    site.answer('/c', 'new');
    expect([await find('/c'), site.urls]).toEqual(['new', ['/b', '/c']]);
  });
});
