import { describe, expect, it } from 'vitest';
import { openApp, pauseClock, withTab } from '../support/tab.js';

const tab = withTab();

/** Opens a form that is set up by this code. The page counts its `submits` and its `tries`. */
const openForm = (setUp = 'orderForm(form, placeOrder, show, console.error)', moreFields = '') =>
  openApp(
    tab.page,
    `<form>
       <fieldset>
         <input name="item" value="tea">
         <button name="delivery" value="normal">Order</button>
         <button name="delivery" value="express">Order by express</button>
         ${moreFields}
       </fieldset>
     </form><p></p>`,
    `import { wrap, wrapTask } from 'one-promise-wins';
     import { timeout } from 'one-promise-wins/tasks';
     import { errorFrom } from './examples/recipes/get-json.ts';
     import { orderForm } from './examples/recipes/order-form.ts';
     import { putJson } from './examples/recipes/put-json.ts';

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
     const sendFields = (data) => put('/orders', Object.fromEntries(data));
     ${setUp};`,
  );

const counts = () => tab.page.evaluate('({ submits, tries })');
const fieldsSentTo = async (server) => JSON.parse((await server.answer('/orders', {})).body);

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
  const server = await openForm('orderForm(form, sendFields, show, console.error)');
  await submit();
  expect(await fieldsSentTo(server)).toEqual({ item: 'tea', ...fields });
});

it('the order has its fields if "Ordering" disables the fieldset', async () => {
  const server = await openForm(`orderForm(form, sendFields, (text) => {
    form.querySelector('fieldset').disabled = text === 'Ordering';
    show(text);
  }, console.error)`);
  await tab.page.click('[value=express]');
  expect(await tab.page.isDisabled('input')).toBe(true);
  expect(await fieldsSentTo(server)).toEqual({ item: 'tea', delivery: 'express' });
});

/**
 * Runs in the page. `requestSubmit` refuses a custom element, so a button such as Material Web's
 * submits the form without one, and then puts itself on the event.
 */
function defineCustomButton() {
  class CustomButton extends HTMLElement {
    static formAssociated = true;
    internals = this.attachInternals();

    connectedCallback() {
      const { form } = this.internals;
      const claim = (event) => Object.defineProperty(event, 'submitter', { value: this });
      this.onclick = () => {
        this.internals.setFormValue(this.getAttribute('value'));
        form.addEventListener('submit', claim, { capture: true, once: true });
        form.requestSubmit();
      };
    }
  }
  customElements.define('custom-button', CustomButton);
}

it.each([
  ['an input', '<input id="post" type="submit" name="delivery" value="post">'],
  [
    'a custom element',
    '<custom-button id="post" name="delivery" value="post">Order by post</custom-button>',
  ],
])('a submit button that is %s orders, with its value', async (_, button) => {
  const server = await openForm('orderForm(form, sendFields, show, console.error)', button);
  await tab.page.evaluate(defineCustomButton);
  await tab.page.click('#post');
  await tab.shows('Ordering');
  expect(await fieldsSentTo(server)).toEqual({ item: 'tea', delivery: 'post' });
  await tab.shows('Ordered');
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

describe('with report', () => {
  /** The page's `calls` has the arguments of each call of `show` and `report`, in order. */
  const openWithReport = (placeOrder = 'postOrder') =>
    openForm(`
      async function postOrder(data) {
        const signal = AbortSignal.timeout(10_000);
        const response = await fetch('/orders', { method: 'POST', body: data, signal });
        if (!response.ok) throw await errorFrom(response);
      }
      window.calls = [];
      const showAndLog = (...args) => {
        calls.push(args);
        show(args[0]);
      };
      const report = ({ name, message, body }) => calls.push({ name, message, body });
      orderForm(form, ${placeOrder}, showAndLog, report)`);

  const calls = () => tab.page.evaluate('calls');

  it("report gets a failed order's error, and show gets only its text", async () => {
    const server = await openWithReport();
    await tab.page.click('button');
    (await server.take('/orders')).send('Card declined', 402);
    await tab.shows('Could not order');
    await tab.page.click('button');
    await server.answer('/orders', {});
    await tab.shows('Ordered');
    expect(await calls()).toMatchObject([
      ['Ordering'],
      ['Could not order'],
      { body: 'Card declined' },
      ['Ordering'],
      ['Ordered'],
    ]);
  });

  it('report gets the TypeError of a placeOrder that is wrapped in timeout', async () => {
    const server = await openWithReport('timeout(postOrder, 10_000)');
    await tab.page.click('button');
    await tab.shows('Could not order');
    const error = { name: 'TypeError', message: expect.stringContaining('context') };
    expect((await calls()).at(-1)).toMatchObject(error);
    expect(server.urls).not.toContain('/orders');
  });

  it('AbortSignal.timeout ends a hung order, and the form opens again', async () => {
    await pauseClock(tab.page);
    const server = await openWithReport();
    await tab.page.click('button');
    const hanging = await server.take('/orders');
    await tab.page.clock.runFor(10_000);
    await tab.shows('Could not order');
    expect([(await calls()).at(-1).name, await hanging.dropped]).toEqual(['TimeoutError', true]);
    await tab.page.click('button');
    await server.answer('/orders', {});
    await tab.shows('Ordered');
  });
});

it('the browser itself sends an order again when a connection drops', async () => {
  const server = await openForm(`orderForm(form, async (data) => {
    const response = await fetch('/orders', { method: 'POST', body: data.get('item') });
    if (!response.ok) throw new Error(response.statusText);
  }, show, console.error)`);
  await tab.page.click('button');
  const first = await server.take('/orders');
  first.response.destroy();
  const repeat = await server.answer('/orders', {}, 201);
  await tab.shows('Ordered');
  expect([first.body, repeat.body, (await counts()).submits]).toEqual(['tea', 'tea', 1]);
});
