// @vitest-environment jsdom
import { createElement } from 'react';
import { expect, it } from 'vitest';
import { render, shows } from '../support/react.js';
import { withSite } from '../support/site.js';
import { Team } from './snippets/Team.jsx';

const site = withSite();

it('one fetch waits for another, follows it to a new id, and fails with it', async () => {
  const { container, show } = await render(createElement(Team, { userId: 1 }));
  site.answer('/users/1', { teamId: 7 });
  site.answer('/teams/7', { name: 'Seven' });
  await shows(container, 'Seven');

  await show(createElement(Team, { userId: 2 }));
  expect(container.textContent).toBe('pending');
  site.answer('/users/2', {}, 500);
  await shows(container, 'rejected');
  expect(site.urls).toEqual(['/users/1', '/teams/7', '/users/2']);
});
