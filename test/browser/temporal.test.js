// Node 20 has no Temporal, so these tests use Chromium's.
import { beforeEach, expect, it } from 'vitest';
import { openApp, withTab } from '../support/tab.js';

const tab = withTab();

const app = `
  import { wrapTask } from 'one-promise-wins';
  import { useTask } from 'one-promise-wins/react';
  import { cache } from 'one-promise-wins/tasks';
  import { createElement } from 'react';
  import { createRoot } from 'react-dom/client';

  let runs = 0;
  function Day({ text }) {
    const { value } = useTask(async (_context, day) => day.toString() + ', run ' + ++runs, [Temporal.PlainDate.from(text)]);
    return value;
  }
  const root = createRoot(document.querySelector('p'));
  window.showDay = (text) => root.render(createElement(Day, { text }));

  // Gives the number of each value's entry in one cache.
  window.entriesOf = async (values) => {
    let count = 0;
    const load = wrapTask(cache(() => count++));
    const entries = [];
    for (const value of values) entries.push(await load(value).catch(String));
    return entries;
  };`;

beforeEach(() => openApp(tab.page, '<p></p>', app));
const entriesOf = (values) => tab.page.evaluate(`entriesOf([${values}])`);

it('useTask runs once for an inline PlainDate, and again for another day', async () => {
  await tab.page.evaluate("showDay('2027-01-02')");
  await tab.shows('2027-01-02, run 1');
  await tab.page.evaluate("showDay('2027-01-03')");
  await tab.shows('2027-01-03, run 2');
});

it('cache gives different values different entries, and equal ones the same', async () => {
  const values = [
    "'2027-01-02'",
    ...Object.entries({
      PlainDate: ['2027-01-02', '2027-01-03', '2027-01-02[u-ca=hebrew]'],
      PlainTime: ['10:00', '10:00:00.000000001'],
      PlainDateTime: ['2027-01-02T00:00'],
      PlainYearMonth: ['2027-01'],
      PlainMonthDay: ['01-02'],
      Instant: ['2027-01-02T00:00Z'],
      ZonedDateTime: ['2027-01-02T00:00[Europe/Oslo]', '2027-01-02T00:00[Europe/Paris]'],
      Duration: ['PT1H', 'PT60M'],
    }).flatMap(([kind, texts]) => texts.map((text) => `Temporal.${kind}.from('${text}')`)),
    "{ from: Temporal.PlainDate.from('2027-01-02') }",
  ];
  expect(await entriesOf([...values, ...values])).toEqual([...values.keys(), ...values.keys()]);
});

it('cache refuses a subclass, which may have private fields', async () => {
  const [outcome] = await entriesOf(['new (class extends Temporal.PlainDate {})(2027, 1, 2)']);
  expect(outcome).toMatch(/^TypeError: .*key\(...args\)/);
});
