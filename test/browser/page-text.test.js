// What the example page says about a search.
import { describe, expect, it } from 'vitest';
import {
  eventually,
  failure,
  page,
  searches,
  texts,
  type,
  withExamplePage,
} from './example-page.js';

withExamplePage();

it('keeps typed markup as text, in the page and in the URL', async () => {
  const markup = '<img src=x onerror=alert(1)>&fail=1#%';
  await type(markup);
  await eventually('.summary').toEqual(Array(2).fill(`0 zones match “${markup}”`));
  expect(await texts('.query')).toEqual(Array(2).fill(`“${markup}”`));
  expect(await page.locator('img').count()).toBe(0);
  expect(searches).toEqual(Array(2).fill([['q', markup]]));
});

it.each([
  ['an/', /^\d+ zones match “an\/” \(first 6 shown\)$/, 6],
  ['lisbon', /^1 zone matches “lisbon”$/, 1],
])('says whether the list for %s is cut', async (query, summary, rowCount) => {
  await type(query);
  await eventually('.summary').toEqual(Array(2).fill(expect.stringMatching(summary)));
  expect(await texts('#tracked .rows li')).toHaveLength(rowCount);
});

describe('a quoted search', () => {
  /** The page's own characters, which are all but those of the search, from left to right. */
  const ownTextAsDrawn = (selector) =>
    page.locator(selector).evaluate((element) => {
      const { firstChild: node, textContent: text } = element;
      const range = new Range();
      const drawn = text.split('').map((character, index) => {
        range.setStart(node, index);
        range.setEnd(node, index + 1);
        return { character, left: range.getBoundingClientRect().left };
      });
      return [...drawn.slice(0, text.indexOf('“') + 1), ...drawn.slice(text.indexOf('”'))]
        .sort((one, other) => one.left - other.left)
        .map(({ character }) => character)
        .join('');
    });

  it.each([
    ['a right-to-left override', '\u202Eabc'],
    ['an override after the end of an isolate', '\u2069\u202Eabc'],
    ['an isolate that is left open', 'a\u2067שלום'],
    ['Hebrew', 'שלום 1'],
  ])("with %s leaves the page's own words in order", async (_, query) => {
    await page.locator('#tracked .summary').evaluate(({ style }) => (style.whiteSpace = 'nowrap'));
    await failure().selectOption('always');
    await type(query);
    await eventually('.state').toEqual(['failed', 'failed']);
    expect(await ownTextAsDrawn('#tracked .summary')).toBe(
      'Error for “”: The server failed, as asked.',
    );
    expect(await ownTextAsDrawn('#tracked .query')).toBe('“”');
  });

  it.each(['😀', '🇵🇹', '👩‍👩‍👧', 'e\u0301'])('is never cut inside %s', async (symbol) => {
    const start = 'x'.repeat(101 - symbol.length);
    await type(`${start}${symbol}`);
    await eventually('.error').toEqual(Array(2).fill(expect.stringContaining(`“${start}…”`)));
  });
});
