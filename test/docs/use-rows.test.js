// @vitest-environment jsdom
// Runs both examples of useAbortableEffect: the manual's, and the one in its doc comment.
import { useAbortableEffect } from 'one-promise-wins/react';
import { StrictMode } from 'react';
import { describe, expect, it, vi } from 'vitest';
import { renderHook, rest, waitFor } from '../support/react.js';
import { examplesIn, sharedTaskIn } from './files.js';
import { withSite } from '../support/site.js';
import { useRows } from './snippets/use-rows.js';

const site = withSite();

const [{ code }] = examplesIn('src/react/use-abortable-effect.ts');
const fetchRows = sharedTaskIn('docs/api.md');
const runExample = new Function('useAbortableEffect', 'query', 'setRows', `${fetchRows}${code}`);
const useCommentRows = (query, setRows) => runExample(useAbortableEffect, query, setRows);

describe.each([
  ['useRows', useRows],
  ["the doc comment's example", useCommentRows],
])('%s', (_, useExample) => {
  async function start(Wrapper) {
    const shown = [];
    const hook = await renderHook(
      (query) => useExample(query, (rows) => shown.push(rows)),
      'a',
      Wrapper,
    );
    return { ...hook, shown, shows: (rows) => waitFor(() => expect(shown).toEqual(rows)) };
  }

  it('loads under StrictMode', async () => {
    const { shows } = await start(StrictMode);
    site.answer('/rows?q=a', 'rows');
    await shows(['rows']);
  });

  it('aborts its request on a new query, and on unmount', async () => {
    const { rerender, unmount, shown } = await start();
    const older = await site.take('/rows?q=a');
    await rerender('b');
    const newer = await site.take('/rows?q=b');
    await unmount();
    expect([await older.dropped, await newer.dropped, shown]).toEqual([true, true, []]);
  });

  it('drops an old answer that the abort did not stop', async () => {
    const fetchFromSite = fetch;
    vi.stubGlobal('fetch', (url) => fetchFromSite(url));
    const bodies = vi.spyOn(Response.prototype, 'json').mock.settledResults;
    const { rerender, shown, shows } = await start();
    await rerender('b');
    site.answer('/rows?q=b', 'new');
    await shows(['new']);
    site.answer('/rows?q=a', 'old');
    await waitFor(() => expect(bodies.at(-1).value).toBe('old'));
    await rest();
    expect(shown).toEqual(['new']);
  });
});
