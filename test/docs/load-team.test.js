import { expect, it } from 'vitest';
import { withSite } from '../support/site.js';
import { loadTeamOf } from './snippets/load-team.js';

const site = withSite();

it('an abort reaches a nested request', async () => {
  const older = loadTeamOf(1);
  await site.answer('/users/1', { teamId: 7 });
  const nested = await site.take('/teams/7');
  const newer = loadTeamOf(2);
  await site.answer('/users/2', { teamId: 8 });
  await site.answer('/teams/8', 'eight');
  expect([await older, await nested.dropped, await newer]).toEqual([null, true, 'eight']);
});
