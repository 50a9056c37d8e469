import { expect, it, vi } from 'vitest';
import { withSite } from '../support/site.js';
import { leaveTabs, openTab } from './snippets/tabs.js';

const site = withSite();

it('tabs share one race', async () => {
  const show = vi.fn();
  const profile = openTab('profile', 1, show);
  const older = await site.take('/users/1');
  const orders = openTab('orders', 1, show);
  await site.answer('/orders?user=1', ['order']);
  await Promise.all([profile, orders]);
  expect([await older.dropped, show.mock.calls]).toEqual([true, [[['order']]]]);

  site.answer('/users/1', {}, 500);
  await openTab('profile', 1, show);
  expect(show).toHaveBeenLastCalledWith('Could not load this tab');
});

it('a tab shows nothing after the user has left the tabs', async () => {
  const show = vi.fn();
  const profile = openTab('profile', 1, show);
  const request = await site.take('/users/1');
  leaveTabs();
  await profile;
  expect([await request.dropped, show.mock.calls]).toEqual([true, []]);
});
