import { beforeEach, describe, expect, it } from 'vitest';
import {
  busyPrograms,
  loops,
  quietPrograms,
  starvingPrograms,
  WARNING,
} from '../react/programs.js';
import { openApp, reactBuilds, withTab } from '../support/tab.js';

const tab = withTab();
const source = `
  import { Fragment } from 'react';
  import { busyPrograms, loops, quietPrograms, starvingPrograms } from './test/react/programs.js';
  import { play, watching } from './test/support/stage.js';

  const programs = { ...quietPrograms, ...busyPrograms, ...starvingPrograms };
  window.play = (name) => play(programs[name] ?? watching(loops[name]), Fragment);`;

const play = (name) => tab.page.evaluate((name) => window.play(name), name);

describe.each(Object.entries(reactBuilds))('on %s, useTask', (_name, alias) => {
  beforeEach(async () => {
    await openApp(tab.page, '', source, alias);
  });

  it.each(Object.keys(quietPrograms))('finishes %s, without a word', async (name) => {
    expect(await play(name)).toEqual([]);
  });

  it.each(Object.keys(busyPrograms))('finishes %s', async (name) => {
    expect(await play(name)).toBeOneOf([[], [WARNING]]);
  });

  it.each(Object.keys(starvingPrograms))('slows %s to a run a tick', async (name) => {
    expect(await play(name)).toEqual([WARNING]);
  });

  it.each(Object.keys(loops))('warns once of %s, and does not freeze', async (name) => {
    expect(await play(name)).toEqual([WARNING]);
  });
});
