import { describe, expect, it } from 'vitest';
import { openApp, withTab } from '../support/tab.js';

const tab = withTab();
const inPage = (code) => tab.page.evaluate(code);

describe('an autocomplete widget', () => {
  const openWidget = (source) =>
    openApp(
      tab.page,
      '<input id="autoComplete">',
      `import autoComplete from '@tarekraafat/autocomplete.js';
       import { wrapTask } from 'one-promise-wins';
       import { getJson } from './examples/recipes/get-json.ts';
       import { newestAnswer } from './examples/recipes/newest-answer.ts';

       const findPlaces = (context, query) => getJson(context, '/places?q=' + query);
       const widget = new autoComplete({ data: { src: ${source} } });
       window.draws = [];
       widget.input.addEventListener('results', ({ detail }) =>
         draws.push(detail.results.map(({ value }) => value).join()));`,
    );

  async function typeTwice(source) {
    const server = await openWidget(source);
    await tab.page.fill('input', 'l');
    const older = await server.take('/places?q=l');
    await tab.page.fill('input', 'li');
    expect(await older.dropped).toBe(true);
    await server.answer('/places?q=li', ['lisbon', 'lima']);
    await expect.poll(() => tab.page.locator('li').allTextContents()).toEqual(['lisbon', 'lima']);
    return inPage('draws');
  }

  it("crashes on a superseded call's null if its source is wrapTask", async () => {
    const server = await openWidget('wrapTask(findPlaces)');
    await inPage(() =>
      addEventListener('unhandledrejection', (event) => {
        event.preventDefault();
        window.crash = String(event.reason);
      }),
    );
    await tab.page.fill('input', 'l');
    await server.take('/places?q=l');
    await tab.page.fill('input', 'li');
    await expect.poll(() => inPage('window.crash')).toMatch(/^TypeError: .*null/);
  });

  it('draws an empty list for a superseded call if its source is wrapTask with ?? []', async () => {
    const source = '((find) => async (query) => (await find(query)) ?? [])(wrapTask(findPlaces))';
    expect(await typeTwice(source)).toEqual(['', 'lisbon,lima']);
  });

  it('draws only the newest list if its source is newestAnswer', async () => {
    expect(await typeTwice('newestAnswer(findPlaces)')).toEqual(['lisbon,lima', 'lisbon,lima']);
  });
});
