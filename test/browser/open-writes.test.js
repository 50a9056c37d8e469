// No test here may use `page.route`, which turns the browser's HTTP cache off.
import { beforeEach, describe, expect, it } from 'vitest';
import { withBackForwardCache } from '../support/browsers.js';
import { openApp, pauseClock, withTab } from '../support/tab.js';

const tab = withTab(withBackForwardCache);

const buttons = ['save', 'like', 'plus', 'stop', 'leave', 'sign-out', 'sign-out-now'];
const html = `${buttons.map((id) => `<button id="${id}">${id}</button>`).join('')}<p></p>`;

const app = `
  import { dropWaitingLikes, likeButton } from './examples/recipes/like-button.ts';
  import { writesEnded } from './examples/recipes/open-writes.ts';
  import { dropWaitingValues, polledValue } from './examples/recipes/polled-value.ts';
  import { dropWaitingWrites, saveRecord } from './examples/recipes/records.ts';

  const find = (selector) => document.querySelector(selector);
  const ignore = () => {};
  const leave = () => location.assign('/away');
  let count = 0;
  let panel;

  document.cookie = 'user=first';
  find('#save').onclick = () => saveRecord('/todos/a', ++count).catch(ignore);
  likeButton(find('#like'), 'a', false);
  find('#plus').onclick = () => {
    panel ??= polledValue('/value', 60_000, ignore, ignore);
    panel.write(++count);
  };
  find('#stop').onclick = () => panel.stop();

  find('#leave').onclick = leave;
  find('#sign-out').onclick = async () => {
    if (!(await writesEnded())) return find('p').append('Not saved');
    document.cookie = 'user=nobody';
    leave();
  };
  find('#sign-out-now').onclick = () => {
    [dropWaitingWrites, dropWaitingLikes, dropWaitingValues].forEach((drop) => drop());
    leave();
  };
  window.writesEnded = writesEnded;

  // Playwright cannot look into a restored page, so the page tells the server when it has no write.
  addEventListener('pageshow', ({ persisted }) => {
    if (persisted) writesEnded().then(() => fetch('/restored'));
  });`;

let server, questions, userStays;

async function open() {
  server = await openApp(tab.page, html, app);
  server.serve('away', 'text/html', '<link rel="icon" href="data:,"><p>Away</p>');
}

async function click(...ids) {
  for (const id of ids) await tab.page.click(`#${id}`, { noWaitAfter: true });
}

/** Waits until the user is on the other page, and gives the questions that the browser has asked. */
async function arrive() {
  await tab.page.waitForURL('**/away');
  return questions;
}

const isAsked = () => expect.poll(() => questions).toEqual(['beforeunload']);
const writesEnded = () => tab.page.evaluate('writesEnded()');
const goBackAsNextUser = () => tab.page.evaluate("document.cookie = 'user=second'; history.back()");

beforeEach(() => {
  questions = [];
  userStays = false;
  tab.page.on('dialog', async (dialog) => {
    await (userStays ? dialog.dismiss() : dialog.accept());
    questions.push(dialog.type());
  });
});

it('the browser does not ask if there has been no write', async () => {
  await open();
  await click('leave');
  expect(await arrive()).toEqual([]);
});

it('the browser does not ask if the user has neither clicked nor typed', async () => {
  // The page acts by itself, because Playwright's `evaluate` counts as a click.
  const server = await openApp(
    tab.page,
    '',
    `import { saveRecord } from './examples/recipes/records.ts';
     saveRecord('/todos/a', 1).catch(() => {});
     fetch('/go').then(() => location.assign('/away'));`,
  );
  await server.take('/todos/a');
  await server.answer('/go', {});
  await server.serve('away', 'text/html', '<link rel="icon" href="data:,"><p>Away</p>');
  expect(await arrive()).toEqual([]);
});

const recipes = [
  { name: 'records.js', button: 'save', url: '/todos/a', bodies: ['1', '2'] },
  { name: 'like-button.js', button: 'like', url: '/likes/a', bodies: ['true', 'false'] },
  { name: 'polled-value.js', button: 'plus', url: '/value', bodies: ['1', '2'] },
];

describe.each(recipes)('$name', ({ button, url, bodies }) => {
  /** Clicks twice, and gives the first write. The second waits for it. */
  async function writeTwice() {
    await open();
    await click(button, button);
    return server.take(url);
  }

  it.each([
    ['opens another page', () => click('leave')],
    ['closes the tab', () => tab.page.close({ runBeforeUnload: true })],
  ])('asks if the user %s during a write, and a user who stays loses none', async (_, leave) => {
    userStays = true;
    const first = await writeTwice();
    await leave();
    await isAsked();
    first.json({});
    const second = await server.answer(url, {});
    expect([[first.body, second.body], await writesEnded()]).toEqual([bodies, true]);
    await click('leave');
    expect(await arrive()).toEqual(['beforeunload']);
  });

  it('still asks during the last write, after an earlier one has ended', async () => {
    (await writeTwice()).json({});
    await server.take(url);
    await click('leave');
    await isAsked();
  });

  it('sends both writes before a sign-out that waits, which is not asked about', async () => {
    const first = await writeTwice();
    await click('sign-out');
    first.json({});
    const { body, headers } = await server.answer(url, {});
    expect([body, headers.cookie, await arrive()]).toEqual([bodies[1], 'user=first', []]);
    await goBackAsNextUser();
    await server.take('/restored');
  });

  it('gives false for a write that fails, and then does not ask', async () => {
    await open();
    await click(button, 'sign-out');
    await server.answer(url, {}, 500);
    await tab.shows('Not saved');
    await click('leave');
    expect(await arrive()).toEqual([]);
  });

  it('gives false after 10 s for a write that hangs, and then does not ask', async () => {
    await pauseClock(tab.page);
    await open();
    await click(button, 'sign-out');
    await server.take(url);
    await tab.page.clock.runFor(9999);
    expect(await tab.page.textContent('p')).toBe('');
    await tab.page.clock.runFor(1);
    await tab.shows('Not saved');
    await click('leave');
    expect(await arrive()).toEqual([]);
  });

  /** Leaves by this button while a write waits. The first write is answered on the other page. */
  async function leaveAndGoBack(leaveButton) {
    const first = await writeTwice();
    await click(leaveButton);
    await arrive();
    first.json({});
    await first.dropped;
    await goBackAsNextUser();
  }

  it('sends a waiting write as the next user, if the user leaves all the same and goes Back', async () => {
    await leaveAndGoBack('leave');
    const { body, headers } = await server.take(url);
    expect([body, headers.cookie]).toEqual([bodies[1], 'user=second']);
  });

  it('sends no write after Back, if a sign-out has dropped the waiting ones', async () => {
    await leaveAndGoBack('sign-out-now');
    const requests = [];
    while (requests.at(-1)?.url !== '/restored') requests.push(await server.answer('/', {}));
    expect(requests.filter(({ method }) => method === 'PUT')).toEqual([]);
  });
});

describe.each(recipes.slice(1))('writesEnded, with $name,', ({ button, url }) => {
  it('gives true though a write is skipped', async () => {
    await open();
    await click(button, button, 'sign-out', button);
    for (let write = 0; write < 2; write++) await server.answer(url, {});
    expect(await arrive()).toEqual([]);
  });

  it('gives true though an outdated write fails', async () => {
    await open();
    await click(button, button, 'sign-out');
    for (const status of [500, 200]) await server.answer(url, {}, status);
    expect(await arrive()).toEqual([]);
  });
});

it("the browser asks during a closed panel's last write", async () => {
  await open();
  await click('plus', 'plus', 'plus', 'stop');
  await server.answer('/value', {});
  expect((await server.take('/value')).body).toBe('3');
  await click('leave');
  await isAsked();
});

it("the end of one recipe's write does not end the question for another's", async () => {
  await open();
  await click('like', 'plus');
  await server.answer('/value', {});
  expect((await server.take('/value')).method).toBe('GET');
  await click('leave');
  await isAsked();
});
