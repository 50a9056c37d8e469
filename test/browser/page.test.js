import { beforeEach, describe, expect, it } from 'vitest';
import {
  eventually,
  failure,
  page,
  replay,
  searches,
  texts,
  type,
  withExamplePage,
} from './example-page.js';

withExamplePage();

const isVisible = (selector) => page.locator(selector).isVisible();
const styleOf = (selector, property) =>
  page.locator(selector).evaluate((node, name) => getComputedStyle(node)[name], property);

async function replayUntilStale() {
  await replay();
  await eventually('#naive .state').toEqual(['stale', 'stale', 'stale', 'shown']);
}

describe('a typing burst', () => {
  it('leaves the naive panel stale and the tracked one right', async () => {
    await replayUntilStale();
    await eventually('#tracked .state').toEqual(['aborted', 'aborted', 'aborted', 'shown']);

    expect(await texts('#naive .summary')).toEqual([expect.stringMatching(/zones match “li?”/)]);
    expect(await isVisible('#naive .warning')).toBe(true);
    expect(await styleOf('#naive .timeline li:first-child', 'color')).toBe(
      await styleOf('#naive .warning', 'backgroundColor'),
    );
    expect(await texts('#tracked .rows li')).toEqual(['Europe/Lisbon']);
    expect(await isVisible('#tracked .warning')).toBe(false);
    expect(await isVisible('#tracked .spinner')).toBe(false);
  });

  it('is right without the signal too, by ignoring old answers', async () => {
    await page.getByLabel('abort old requests').uncheck();
    await replay();
    await eventually('#tracked .state').toEqual(['ignored', 'ignored', 'ignored', 'shown']);
    expect(await texts('#tracked .rows li')).toEqual(['Europe/Lisbon']);
  });
});

it('ends only the naive spinner when an older answer lands', async () => {
  await page.route('**/search?q=lisbon', () => {});
  await type('li');
  await type('lisbon');
  await eventually('#naive .state').toEqual(['stale', 'running']);
  expect(await isVisible('#naive .spinner')).toBe(false);
  expect(await isVisible('#tracked .spinner')).toBe(true);
});

describe('an error', () => {
  async function failSearch(query) {
    await failure().selectOption('always');
    await type(query);
    await eventually('.state').toEqual(['failed', 'failed']);
  }

  it('is announced with its search, as text, and ends the spinner', async () => {
    await failSearch('<b>lisbon');
    expect(await texts('[role=status] .error')).toEqual(
      Array(2).fill('Error for “<b>lisbon”: The server failed, as asked.'),
    );
    expect(await page.locator('.spinner:visible, .warning:visible').count()).toBe(0);
  });

  it('dims while a newer search loads', async () => {
    const colours = () =>
      Promise.all(['#naive', '#tracked'].map((panel) => styleOf(`${panel} .summary`, 'color')));
    const muted = await colours();
    await failSearch('lisb');
    expect(await colours()).not.toContain(muted[0]);

    await page.route('**/search?q=t*', () => {});
    await type('t');
    expect(await texts('.error')).toEqual(Array(2).fill(expect.stringContaining('“lisb”')));
    expect(await colours()).toEqual(muted);
  });

  it('is marked Stale when it replaces the right answer', async () => {
    await failure().selectOption('always');
    await type('l');
    await failure().selectOption('never');
    await type('lisbon');
    await eventually('#naive .state').toEqual(['failed', 'shown']);
    expect(await isVisible('#naive .warning')).toBe(true);
    expect(await texts('.summary')).toEqual([
      'Error for “l”: The server failed, as asked.',
      '1 zone matches “lisbon”',
    ]);
  });

  it.each([
    [101, 'The search text is too long. It may have 100 characters.'],
    [20_000, 'The search text or the headers are too long.'],
  ])('for %d characters shortens them, and speaks of the search text', async (length, cause) => {
    await type('x'.repeat(length));
    await eventually('.error').toEqual(Array(2).fill(`Error for “${'x'.repeat(100)}…”: ${cause}`));
  });
});

describe('an empty box', () => {
  async function expectNoSearchYet() {
    expect(await texts('.summary')).toEqual(['No search yet', 'No search yet']);
    const leftovers = '.rows li, .error, .spinner:visible, .warning:visible';
    expect(await page.locator(leftovers).count()).toBe(0);
  }

  it.each([
    ['an answer', 'never', 'shown'],
    ['an error', 'always', 'failed'],
  ])('clears %s, and runs no search, also on Enter', async (_, fails, state) => {
    await failure().selectOption(fails);
    await type('lisbon');
    await eventually('.state').toEqual([state, state]);
    await type('');
    await page.keyboard.press('Enter');
    await expectNoSearchYet();
    expect(await texts('.state')).toEqual([state, state]);
  });

  it("aborts the library's request, while the naive panel shows a late answer as Stale", async () => {
    await type('l');
    await type('');
    await expectNoSearchYet();
    await eventually('.state').toEqual(['stale', 'aborted']);
    expect(await texts('.summary')).toEqual([expect.stringContaining('“l”'), 'No search yet']);
    expect(await isVisible('#naive .warning')).toBe(true);
  });
});

it('works by keyboard, and fits a phone', async () => {
  await page.setViewportSize({ width: 320, height: 640 });
  await page.keyboard.press('Tab');
  await page.keyboard.insertText('x'.repeat(100));
  await eventually('.state').toEqual(['shown', 'shown']);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);

  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await eventually('#tracked .rows li').toEqual(['Europe/Lisbon']);
});

it.each([320, 375])(
  'keeps the badge beside its title, and the timelines level, at %d px',
  async (width) => {
    await page.setViewportSize({ width, height: 800 });
    await replayUntilStale();
    const [naive, tracked, badge, summary] = await Promise.all(
      ['#naive .timeline', '#tracked .timeline', '#naive .warning', '#naive .summary'].map(
        (selector) => page.locator(selector).boundingBox(),
      ),
    );
    expect(naive.y).toBe(tracked.y);
    expect(badge.y).toBeLessThan(summary.y);
  },
);

it("follows the visitor's dark setting", async () => {
  const isLight = async (property) =>
    Number((await styleOf('#naive', property)).match(/\d+/)) > 128;
  const look = async () => [await isLight('backgroundColor'), await isLight('color')];
  expect(await look()).toEqual([true, false]);
  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await look()).toEqual([false, true]);
});

it.each([
  [['Timeout'], ['timed out', 'aborted', 'aborted', 'shown']],
  [['Retry'], ['aborted', 'aborted', 'aborted', 'failed', 'shown']],
  [['Cache'], ['shown', 'aborted', 'aborted', 'aborted', 'cached']],
  [
    ['Debounce', 'Timeout', 'Cache'],
    ['shown', 'timed out', 'cached'],
  ],
])('the replay shows what %j does', async (switches, states) => {
  for (const name of switches) await page.getByLabel(name).check();
  await replay();
  await eventually('#tracked .state').toEqual(states);
  expect(await texts('#tracked .rows li')).toEqual(['Europe/Lisbon']);
});

it('a helper that is ticked or unticked after a search counts in the next search', async () => {
  await type('lisbon');
  await eventually('#tracked .state').toEqual(['shown']);
  await page.getByLabel('Timeout').check();
  await type('l');
  await eventually('#tracked .state').toEqual(['shown', 'timed out']);
  await page.getByLabel('Timeout').uncheck();
  await type('p');
  await eventually('#tracked .state').toEqual(['shown', 'timed out', 'shown']);
});

describe('the switch for', () => {
  it('debounce sends one request for a burst', async () => {
    await page.getByLabel('Debounce').check();
    await replay();
    await eventually('#tracked .state').toEqual(['shown']);
    expect(await texts('#tracked .query')).toEqual(['“lisb”']);
  });

  it('timeout ends a slow request with an error', async () => {
    await page.getByLabel('Timeout').check();
    await type('l');
    await eventually('#tracked .state').toEqual(['timed out']);
    expect(await texts('#tracked .error')).toEqual(['Error for “l”: Timed out after 800 ms']);
    expect(await isVisible('#tracked .spinner')).toBe(false);
  });

  it('retry gets past a failure that stops the naive panel', async () => {
    await page.getByLabel('Retry').check();
    await failure().selectOption('first');
    await type('lisbon');
    await eventually('#tracked .state').toEqual(['failed', 'shown']);
    await eventually('#naive .state').toEqual(['failed']);
    expect(await texts('#tracked .rows li')).toEqual(['Europe/Lisbon']);
  });

  it('cache answers a repeated search with no request', async () => {
    await page.getByLabel('Cache').check();
    for (const city of ['Lisbon', 'Paris', 'Lisbon']) {
      await type(city);
      await eventually('.rows li').toEqual(Array(2).fill(`Europe/${city}`));
    }
    expect((await texts('#tracked .state')).at(-1)).toBe('cached');
    expect(searches).toHaveLength(5);
  });
});

async function followLinkAndGoBack() {
  await page.getByRole('link', { name: 'onePromise' }).click();
  await page.waitForURL('**/tracked.js');
  await page.goBack();
}

describe('what is ticked is in force', () => {
  const tickedCount = () => page.locator('#helpers :checked').count();
  beforeEach(async () => {
    for (const name of ['Debounce', 'Timeout', 'Retry', 'Cache']) {
      await page.getByLabel(name).check();
    }
  });

  it('after Back, which restores the ticks', async () => {
    await followLinkAndGoBack();
    await expect.poll(tickedCount).toBe(4);
    await failure().selectOption('first');
    await replay();
    await eventually('#tracked .state').toEqual(['failed', 'shown', 'timed out', 'cached']);
  });

  it('after a reload, which clears them', async () => {
    await page.reload();
    await replay();
    await eventually('#tracked .state').toEqual(['aborted', 'aborted', 'aborted', 'shown']);
    expect(await tickedCount()).toBe(0);
  });
});

it.each([
  [['tick'], 'first'],
  [['tick', 'untick'], 'never'],
  [['never', 'tick', 'Back', 'untick'], 'never'],
  [['first', 'tick', 'untick'], 'first'],
  [['always', 'tick', 'untick'], 'always'],
  [['tick', 'always', 'untick'], 'always'],
  [['tick', 'always', 'first', 'untick'], 'first'],
  [['tick', 'untick', 'first', 'tick', 'Back', 'untick'], 'first'],
])('Retry undoes only its own change: %j leaves "Server fails" on %s', async (steps, value) => {
  const actions = {
    tick: () => page.getByLabel('Retry').check(),
    untick: () => page.getByLabel('Retry').uncheck(),
    async Back() {
      await followLinkAndGoBack();
      await expect.poll(() => page.getByLabel('Retry').isChecked()).toBe(true);
    },
  };
  for (const step of steps) await (actions[step]?.() ?? failure().selectOption(step));
  expect(await failure().inputValue()).toBe(value);
});
