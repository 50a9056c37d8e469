// The example page compares two panels, so nothing but the library may make them differ.
import { beforeEach, describe, expect, it } from 'vitest';
import { pauseClock } from '../support/tab.js';
import {
  eventually,
  failure,
  page,
  replay,
  server,
  texts,
  type,
  withExamplePage,
} from './example-page.js';

withExamplePage();

it("gives the server both panels' requests before it answers either", async () => {
  const events = [];
  server.on('request', (_request, response) => {
    events.push('request');
    response.on('finish', () => events.push('answer'));
  });
  await type('l');
  await eventually('.state').toEqual(['shown', 'shown']);
  expect(events).toEqual(['request', 'request', 'answer', 'answer']);
});

describe('while the naive panel has six requests open', () => {
  let open;
  const serverHolds = (queries) => expect.poll(() => open.toSorted()).toEqual(queries.toSorted());

  /** From here on the server answers nothing. `open` has the searches whose client still waits. */
  beforeEach(() => {
    open = [];
    server.removeAllListeners('request').on('request', ({ url }, response) => {
      const [, query] = url.split('=');
      open.push(query);
      response.on('close', () => open.splice(open.indexOf(query), 1));
    });
  });

  it("the library's request reaches the server at once", async () => {
    for (const query of 'abcdefg') await type(query);
    await serverHolds([...'abcdef', 'g']);
  });

  it('the library can have six open too, and neither panel gets more', async () => {
    await page.getByLabel('abort old requests').uncheck();
    for (const query of 'abcdefg') await type(query);
    await serverHolds([...'abcdef', ...'abcdef']);
  });
});

describe('the two timelines', () => {
  /** Where each bar starts, in percent of its track. */
  const startsIn = (panel) =>
    page
      .locator(`${panel} .bar`)
      .evaluateAll((bars) => bars.map(({ style }) => parseFloat(style.left)));

  async function typeSlowly(queries, ms) {
    for (const query of queries) {
      await type(query);
      await page.clock.runFor(ms);
    }
  }

  beforeEach(() => pauseClock(page));

  it.each([
    ['a replay', () => replay().then(() => page.clock.runFor(390))],
    ['typing', () => typeSlowly(['l', 'li', 'lis'], 130).then(() => type('lisb'))],
  ])("show Debounce's wait in %s", async (_, burst) => {
    await page.getByLabel('Debounce').check();
    await burst();
    await page.clock.runFor(300);
    await eventually('#tracked .state').toEqual(['shown']);
    const [[first, second], [debounced]] = [await startsIn('#naive'), await startsIn('#tracked')];
    const msPerPercent = 130 / second;
    expect([first, Math.round(debounced * msPerPercent)]).toEqual([0, 690]);
  });

  it('keep one scale when only the naive panel has dropped its oldest rows', async () => {
    await page.getByLabel('Debounce').check();
    await typeSlowly(['lisbon'], 300);
    await typeSlowly(
      Array.from({ length: 13 }, (_, index) => `zone ${index}`),
      200,
    );
    await page.clock.runFor(100);
    await eventually('#tracked .query').toEqual(['“lisbon”', '“zone 12”']);
    const [naive, tracked] = [await startsIn('#naive'), await startsIn('#tracked')];
    const toMs = (percent) => Math.round((percent * 200) / (naive[1] - naive[0]));
    expect(naive).toHaveLength(12);
    expect([naive[0], naive[11], ...tracked].map(toMs)).toEqual([200, 2400, 0, 2700]);
  });

  it('start anew together after a quiet time', async () => {
    await page.getByLabel('Debounce').check();
    await typeSlowly(['lisbon'], 300);
    await eventually('.state').toEqual(['shown', 'shown']);
    await page.clock.runFor(3000);
    await type('paris');
    expect([await texts('#naive .query'), await texts('#tracked .query')]).toEqual([
      ['“paris”'],
      [],
    ]);
  });
});

it.each([
  [['Debounce'], 'first', ['failed']],
  [['Debounce', 'Cache'], 'first', ['failed', 'failed']],
  [['Debounce', 'Timeout'], 'first', ['timed out', 'failed']],
  [['Debounce', 'Retry'], 'first', ['failed', 'shown']],
  [['Debounce', 'Cache'], 'never', ['shown', 'cached']],
])('each replay with %j, on a server that fails %s, gives %j', async (switches, fails, states) => {
  for (const name of switches) await page.getByLabel(name).check();
  await failure().selectOption(fails);
  for (let round = 0; round < 2; round++) {
    await replay();
    await eventually('#tracked .state').toEqual(states);
    await eventually('#naive .state').not.toContain('running');
    expect((await texts('#naive .state')).at(-1)).toBe(fails === 'first' ? 'failed' : 'shown');
  }
});

it('Cache does not hide that the server has started to fail', async () => {
  await page.getByLabel('Cache').check();
  await type('lisbon');
  await eventually('.state').toEqual(['shown', 'shown']);
  await failure().selectOption('first');
  await page.getByLabel('Search time zones').press('Enter');
  await eventually('.state').toEqual(['shown', 'failed', 'shown', 'failed']);
});
