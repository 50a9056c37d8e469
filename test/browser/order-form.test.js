import { expect, it } from 'vitest';
import { openApp, withTab } from '../support/tab.js';

const tab = withTab();

/** Opens a form that is set up by this code. The page counts its `submits` and its `tries`. */
const openForm = (setUp = 'orderForm(form, placeOrder, show)') =>
  openApp(
    tab.page,
    '<form><input name="item" value="tea"><button>Order</button></form><p></p>',
    `import { wrap, wrapTask } from 'one-promise-wins';
     import { timeout } from 'one-promise-wins/tasks';
     import { orderForm } from './test/docs/snippets/order-form.js';
     import { putJson } from './test/docs/snippets/put-json.js';

     const [form] = document.forms;
     const show = (text) => (document.querySelector('p').textContent = text);
     Object.assign(window, { submits: 0, tries: 0, doubleClicks: 0 });
     form.addEventListener('submit', (event) => {
       event.preventDefault();
       submits++;
     });
     form.addEventListener('dblclick', () => doubleClicks++);

     const put = wrapTask(timeout(putJson, 10_000));
     function placeOrder(data) {
       tries++;
       return put('/orders', data.get('item'));
     }
     ${setUp};`,
  );

const counts = () => tab.page.evaluate('({ submits, tries })');

/** A real double click, with something that happens between its two clicks. */
async function doubleClick(betweenClicks) {
  const { mouse } = tab.page;
  await tab.page.hover('button');
  await mouse.down();
  await mouse.up();
  await betweenClicks?.();
  await mouse.down({ clickCount: 2 });
  await mouse.up({ clickCount: 2 });
  expect(await tab.page.evaluate('doubleClicks')).toBe(1);
}

it('a double click orders twice under wrap', async () => {
  await openForm('form.onsubmit = wrap(() => placeOrder(new FormData(form)))');
  await doubleClick();
  expect(await counts()).toEqual({ submits: 2, tries: 2 });
});

it('a double click orders once on a slow server', async () => {
  const server = await openForm();
  await doubleClick();
  const { body } = await server.answer('/orders', {});
  await tab.shows('Ordered');
  expect([body, await counts()]).toEqual(['"tea"', { submits: 2, tries: 1 }]);
});

it('a double click orders once on a server that answers between the clicks', async () => {
  const server = await openForm();
  await doubleClick(async () => {
    await server.answer('/orders', {});
    await tab.shows('Ordered');
  });
  expect(await counts()).toEqual({ submits: 2, tries: 1 });
});

it.each([
  ['a failure', ({ json }) => json({}, 500)],
  ["placeOrder's time limit", () => tab.page.clock.runFor(10_000)],
])('the form opens again after %s, and closes after a success', async (_, fail) => {
  await tab.page.clock.install();
  const server = await openForm();
  await doubleClick();
  await fail(await server.take('/orders'));
  await tab.shows('Could not order');
  await tab.page.click('button');
  await server.answer('/orders', {});
  await tab.shows('Ordered');
  await tab.page.press('input', 'Enter');
  expect(await counts()).toEqual({ submits: 4, tries: 2 });
});
