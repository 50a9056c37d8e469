import { onePromise } from 'one-promise-wins';
import { sleep } from 'one-promise-wins/tasks';
import { describe, expect, it, vi } from 'vitest';
import { tick } from '../support/clock.js';
import { raceWithSpinner } from './snippets/calm-spinner.js';

describe('a spinner', () => {
  const plainRace = (spinner) =>
    onePromise({ onChangeIsPending: (isPending) => (spinner.hidden = !isPending) });

  it.each([
    ['that follows the flag flickers', plainRace, 50, 50],
    ['stays away for a fast call', raceWithSpinner, 190, 0],
    ['that has come stays for a while', raceWithSpinner, 210, 210],
  ])('%s', async (_, createRace, callMs, shownMs) => {
    vi.useFakeTimers();
    const spinner = { hidden: true };
    createRace(spinner)(sleep(callMs));
    await tick();
    let shown = 0;
    for (let ms = 0; ms < 1000; ms += 10) {
      if (!spinner.hidden) shown += 10;
      await tick(10);
    }
    expect([shown, spinner.hidden]).toEqual([shownMs, true]);
  });
});

it('stays through fast calls, until none has been pending for 200 ms', async () => {
  vi.useFakeTimers();
  const spinner = { hidden: true };
  const next = raceWithSpinner(spinner);
  for (const ms of [300, 20, 20, 20]) {
    next(sleep(ms));
    await tick(ms + 199);
    expect(spinner.hidden).toBe(false);
  }
  await tick(1);
  expect(spinner.hidden).toBe(true);
});
