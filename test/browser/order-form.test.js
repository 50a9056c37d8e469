import { beforeEach, describe, expect, it } from 'vitest';
import { openApp, withTab } from '../support/tab.js';

const tab = withTab();

/** Opens a form that is set up by this code. The page counts its `submits` and its `tries`. */
const openForm = (setUp = 'orderForm(form, placeOrder, show)') =>
  openApp(
    tab.page,
    `<form>
       <input name="item" value="tea">
       <button name="delivery" value="normal">Order</button>
       <button name="delivery" value="express">Order by express</button>
     </form><p></p>`,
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

it.each([
  ['the clicked button', () => tab.page.click('[value=express]'), { delivery: 'express' }],
  ['the first button on Enter', () => tab.page.press('input', 'Enter'), { delivery: 'normal' }],
  ['no button on requestSubmit', () => tab.page.evaluate('document.forms[0].requestSubmit()'), {}],
])('the order has the value of %s', async (_, submit, fields) => {
  const server = await openForm(
    "orderForm(form, (data) => put('/orders', Object.fromEntries(data)), show)",
  );
  await submit();
  expect(JSON.parse((await server.take('/orders')).body)).toEqual({ item: 'tea', ...fields });
});

it('each try says "Ordering", so an old failure does not stay', async () => {
  const server = await openForm();
  for (const [status, outcome] of [
    [500, 'Could not order'],
    [200, 'Ordered'],
  ]) {
    await tab.page.click('button');
    await tab.shows('Ordering');
    await server.answer('/orders', {}, status);
    await tab.shows(outcome);
  }
  await tab.page.click('button');
  expect(await tab.page.textContent('p')).toBe('Ordered');
});

describe('with an idempotency key', () => {
  const setUp = `
    const key = (sessionStorage.orderKey ??= crypto.randomUUID());
    orderForm(form, async (data) => {
      const request = { method: 'POST', headers: { key }, body: data.get('item') };
      const response = await fetch('/orders', request);
      await response.text();
      if (!response.ok) throw new Error(response.statusText);
    }, show)`;

  let orders;
  beforeEach(() => void (orders = new Map()));

  /** Stores the next order as the manual says, and gives its request and the status that is due. */
  async function storeOrder(server) {
    const request = await server.take('/orders');
    const { headers, body } = request;
    if (!orders.has(headers.key)) orders.set(headers.key, body);
    return { ...request, status: orders.get(headers.key) === body ? 201 : 422 };
  }

  async function expectOneOrder(server, outcome) {
    const { send, status } = await storeOrder(server);
    send('', status);
    await tab.shows(outcome);
    expect([...orders.values()]).toEqual(['tea']);
  }

  it('one click orders once, though the browser sends it again when a connection drops', async () => {
    const server = await openForm(setUp);
    await tab.page.click('button');
    (await storeOrder(server)).response.destroy();
    await expectOneOrder(server, 'Ordered');
    expect((await counts()).submits).toBe(1);
  });

  it.each([
    ['tea', 'Ordered'],
    ['coffee', 'Could not order'],
  ])('a try for %s after a lost answer and a reload gives "%s"', async (item, outcome) => {
    const server = await openForm(setUp);
    await tab.page.click('button');
    (await storeOrder(server)).send('', 502);
    await tab.shows('Could not order');
    server.serveFiles();
    await tab.page.reload();
    await tab.page.fill('input', item);
    await tab.page.click('button');
    await expectOneOrder(server, outcome);
  });
});
