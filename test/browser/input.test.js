import { readFileSync } from 'node:fs';
import { describe, it } from 'vitest';
import { openApp, reactBuilds, withTab } from '../support/tab.js';

const tab = withTab();
const source = readFileSync('test/browser/input-app.js', 'utf8');

describe.each(Object.entries(reactBuilds))('on %s, useTask', (_name, alias) => {
  const open = (id, html = '') => openApp(tab.page, `<div id="${id}"></div>${html}`, source, alias);

  it.each([0, 25])('follows 100 keys, %d ms apart, in a debounced search', async (delay) => {
    await open('Search');
    await tab.page.locator('input').pressSequentially('a'.repeat(100), { delay });
    await tab.shows('fulfilled 100');
  });

  it.each([
    { slowestAnswer: 0, measures: false },
    { slowestAnswer: 0, measures: true },
    { slowestAnswer: 30, measures: false },
  ])('follows a drag with slow renders, given %j', async (settings) => {
    await open('Drag', `<script>Object.assign(window, ${JSON.stringify(settings)})</script>`);
    await tab.shows('fulfilled 0');
    // As a hand does, this moves on without waiting for the page.
    const moves = [];
    for (let left = 1; left <= 600; left++) {
      moves.push(tab.page.mouse.move(left, 50));
      await new Promise((resolve) => setTimeout(resolve, 4));
    }
    await Promise.all(moves);
    await tab.shows('fulfilled 600');
  });
});
