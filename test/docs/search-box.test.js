// @vitest-environment jsdom
import { describe, expect, it, vi } from 'vitest';
import { tick } from '../support/clock.js';
import { type } from '../support/typing.js';
import { elements, expectRequestAfter, withSite } from '../support/site.js';
import { searchBox } from './snippets/search-box.js';

const site = withSite();

it('a loading flag stays on through overlapping calls, and ends when the box is emptied', async () => {
  const [input, spinner, output] = elements('input', 'div', 'p');
  const view = () => [spinner.hidden, output.textContent];
  searchBox(input, spinner, output);
  type(input, 'a');
  const older = await site.take();
  type(input, 'a&b');
  expect([await older.dropped, view()]).toEqual([true, [false, '']]);
  await site.answer('/search?q=a%26b', ['one', 'two']);
  await expect.poll(view).toEqual([true, 'one, two']);

  type(input, 'c');
  await site.answer('/search?q=c', {}, 500);
  await expect.poll(view).toEqual([true, expect.stringContaining('500')]);

  type(input, 'd');
  const last = await site.take();
  type(input, '');
  expect([await last.dropped, view()]).toEqual([true, [true, '']]);
});

it('searches after a pause of 300 ms', async () => {
  vi.useFakeTimers();
  const [input, spinner, output] = elements('input', 'div', 'p');
  searchBox(input, spinner, output);
  type(input, 'a');
  await expectRequestAfter(300);
  await site.answer('/search?q=a', ['found']);
  await expect.poll(() => output.textContent).toBe('found');
});

it('stays loading on a hung server, until a newer search is answered', async () => {
  vi.useFakeTimers();
  const [input, spinner, output] = elements('input', 'div', 'p');
  const view = () => [spinner.hidden, output.textContent];
  searchBox(input, spinner, output);
  type(input, 'a');
  await tick(300);
  await site.take();
  await tick(60_000);
  expect(view()).toEqual([false, '']);
  vi.useRealTimers();
  type(input, 'b');
  await site.answer('/search?q=b', ['found']);
  await expect.poll(view).toEqual([true, 'found']);
});

describe('Enter in a search box', () => {
  function openBox() {
    const [input, spinner, output] = elements('input', 'div', 'p');
    const open = vi.fn();
    const stop = searchBox(input, spinner, output, open);
    const press = (key, options) =>
      input.dispatchEvent(new KeyboardEvent('keydown', { key, cancelable: true, ...options }));
    const shows = (text) => expect.poll(() => output.textContent).toContain(text);
    return { input, press, shows, stop, opened: open.mock.calls };
  }

  it('skips the wait, and opens the rows for the text in the box', async () => {
    vi.useFakeTimers();
    const { input, press, opened } = openBox();
    type(input, 'a');
    press('Enter');
    await site.answer('/search?q=a', ['found']);
    expect(vi.getTimerCount()).toBe(0);
    await expect.poll(() => opened).toEqual([[['found']]]);
  });

  it.each(['', 'a'])('never opens what is typed after Enter on "%s"', async (text) => {
    const { input, press, shows, opened } = openBox();
    type(input, text);
    press('Enter');
    type(input, 'later');
    await site.answer('/search?q=later', ['later']);
    await shows('later');
    expect(opened).toEqual([]);
  });

  it('shows a failure, and opens nothing', async () => {
    const { input, press, shows, opened } = openBox();
    type(input, 'a');
    press('Enter');
    await site.answer('/search?q=a', {}, 500);
    await shows('500');
    expect(opened).toEqual([]);
  });

  it('opens nothing after the user has left', async () => {
    const { input, press, stop, opened } = openBox();
    type(input, 'a');
    press('Enter');
    const request = await site.take();
    stop();
    expect([await request.dropped, opened]).toEqual([true, []]);
  });

  it('is not cancelled by a key that edits nothing', async () => {
    const { input, press, opened } = openBox();
    type(input, 'a');
    press('Enter');
    press('ArrowLeft');
    await site.answer('/search?q=a', ['found']);
    await expect.poll(() => opened).toEqual([[['found']]]);
  });

  it.each([
    ['another key', 'b', {}],
    ['an Enter that ends a composition', 'Enter', { isComposing: true }],
    ["Safari's Enter that ends a composition", 'Enter', { isComposing: false, keyCode: 229 }],
  ])('leaves %s alone', async (_, key, options) => {
    const { input, press, shows, opened } = openBox();
    type(input, 'a');
    expect(press(key, options)).toBe(true);
    await site.answer('/search?q=a', ['found']);
    await shows('found');
    expect(opened).toEqual([]);
  });
});
