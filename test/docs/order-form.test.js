// @vitest-environment jsdom
import { wrap } from 'one-promise-wins';
import { describe, expect, it, vi } from 'vitest';
import { elements, withSite } from './site.js';
import { getJson } from './snippets/get-json.js';
import { orderForm } from './snippets/order-form.js';

const site = withSite();

describe('a second click on Submit', () => {
  it('orders twice under wrap', () => {
    const placeOrder = vi.fn();
    const submit = wrap(placeOrder);
    submit();
    submit();
    expect(placeOrder).toHaveBeenCalledTimes(2);
  });

  it('is ignored until the first has ended, even in a failure', async () => {
    const [form] = elements('form');
    const log = [];
    const submit = () => form.dispatchEvent(new Event('submit'));
    const placeOrder = () => getJson({}, '/orders');
    orderForm(form, placeOrder, (text) => log.push(text));
    for (const status of [500, 200]) {
      const { length } = log;
      submit();
      submit();
      await site.answer('/orders', {}, status);
      await expect.poll(() => log.length).toBe(length + 1);
    }
    expect([log, site.urls.length]).toEqual([['Could not order', 'Ordered'], 2]);
  });
});
