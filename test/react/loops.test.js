// @vitest-environment jsdom
import { useTask } from 'one-promise-wins/react';
import { taskStore } from 'one-promise-wins/store';
import { cache, sleep } from 'one-promise-wins/tasks';
import {
  createElement,
  Fragment,
  StrictMode,
  useEffect,
  useState,
  useSyncExternalStore,
} from 'react';
import { describe, expect, it, vi } from 'vitest';
import { never } from '../support/promises.js';
import { forbidWarnings, renderWithoutAct, rest } from '../support/react.js';
import { play, watching } from '../support/stage.js';
import { takeStrays } from '../support/strays.js';
import { busyPrograms, loops, quietPrograms, starvingPrograms, WARNING } from './programs.js';

vi.setConfig({ testTimeout: 30_000 });

describe.each([
  ['useTask', Fragment],
  ['useTask under StrictMode', StrictMode],
])('%s', (_name, Wrapper) => {
  it.each(Object.entries(quietPrograms))('finishes %s, without a word', async (_, program) => {
    expect(await play(program, Wrapper)).toEqual([]);
  });

  it.each(Object.entries(busyPrograms))('finishes %s', async (_, program) => {
    expect(await play(program, Wrapper)).toBeOneOf([[], [WARNING]]);
  });

  it.each(Object.entries(starvingPrograms))('slows %s to a run a tick', async (_, program) => {
    expect(await play(program, Wrapper)).toEqual([WARNING]);
  });

  it.each(Object.entries(loops))('warns once of %s, and does not freeze', async (_, useLoop) => {
    expect(await play(watching(useLoop), Wrapper)).toEqual([WARNING]);
  });

  it('warns of a clock reading', async () => {
    let now = Date.now();
    vi.spyOn(Date, 'now').mockImplementation(() => now++);
    const useLoop = () => useTask(({ signal }) => sleep(2, signal), [Date.now()]);
    expect(await play(watching(useLoop), Wrapper)).toEqual([WARNING]);
  });

  it('warns of an argument that is not new in every render, as with a slow clock', async () => {
    let answers = 0;
    let renders = 0;
    const task = ({ signal }) => sleep(0, signal).then(() => ++answers);
    const useLoop = () => useTask(task, [answers % 2 ? answers : `render ${renders++}`]);
    expect(await play(watching(useLoop), Wrapper)).toEqual([WARNING]);
  });

  it('warns of a loop whose task sets state, which goes on though React may object', async () => {
    function useLoop() {
      const [, setText] = useState('');
      return useTask(() => setText(''), [() => {}]);
    }
    const printed = await play(watching(useLoop), Wrapper);
    const thrown = (await takeStrays()).map(({ uncaught }) => String(uncaught));
    const isReacts = (message) => message.includes('Maximum update depth exceeded');
    expect([...printed, ...thrown].filter((message) => !isReacts(message))).toEqual([WARNING]);
  });

  it('cannot see a loop that rests in each round, as the manual says', async () => {
    const task = vi.fn(({ signal }) => sleep(0, signal));
    function Child({ filter, onDone }) {
      const { status } = useTask(task, [filter]);
      useEffect(() => void (status === 'fulfilled' && onDone({})), [status]);
      return status;
    }
    const Parent = () => createElement(Child, { filter() {}, onDone: useState()[1] });
    const printed = await play(({ mount, until }) => {
      mount(Parent);
      return until(() => task.mock.calls.length > 150);
    }, Wrapper);
    expect(printed).toEqual([]);
  });

  it('cannot keep such a loop from starving timers, as the manual says', async () => {
    const statuses = taskStore(never);
    let runs = 0;
    let runsAtTimer;
    // The 500th run hangs, which ends a loop that would otherwise freeze this test.
    function task() {
      if (++runs === 1) setTimeout(() => (runsAtTimer = runs));
      return runs < 500 ? 'rows' : never();
    }
    function Child({ filter }) {
      const { status } = useTask(task, [filter]);
      useEffect(() => void (status === 'fulfilled' && statuses.setValue({ status })), [status]);
      return status;
    }
    function Parent() {
      useSyncExternalStore(statuses.subscribe, statuses.get);
      return createElement(Child, { filter() {} });
    }
    const printed = await play(({ mount, until }) => {
      mount(Parent);
      return until(() => runsAtTimer);
    }, Wrapper);
    expect([printed, runsAtTimer]).toEqual([[], 500]);
  });

  it.each([
    ['URL', () => new URL('http://a.test/rows')],
    ['URLSearchParams', () => new URLSearchParams({ page: 1 })],
    ['Set', () => new Set([1])],
    ['Map', () => new Map([[1, 2]])],
  ])('makes one run for an inline %s, also of a cached task', async (_, make) => {
    const task = vi.fn(cache(() => 'rows'));
    const printed = await play(async ({ mount, shows }) => {
      mount(() => useTask(task, [make()]).status);
      await shows('fulfilled');
      await rest();
    }, Wrapper);
    expect([printed, task.mock.calls.length]).toEqual([[], 1]);
  });

  it('follows an outside store through 70 switches, with no render of its own', async () => {
    forbidWarnings();
    const listeners = new Set();
    let tab = 'A';
    const get = () => tab;
    function subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    }
    let renders = 0;
    function Tabs() {
      renders++;
      const shown = useSyncExternalStore(subscribe, get);
      return `${shown} ${useTask((_context, name) => name, [shown]).value}`;
    }
    const { container } = await renderWithoutAct(createElement(Wrapper, null, createElement(Tabs)));
    const rendersPerClick = new Set();
    for (let click = 0; click < 70; click++) {
      tab = tab === 'A' ? 'B' : 'A';
      renders = 0;
      listeners.forEach((listener) => listener());
      await rest();
      expect(container.textContent).toBe(`${tab} ${tab}`);
      rendersPerClick.add(renders);
    }
    expect(rendersPerClick.size).toBe(1);
  });

  it('follows changes under a fake clock that stands still', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    const Child = ({ count }) => `${count} ${useTask(never, [count]).status}`;
    const { container, show } = await renderWithoutAct(null);
    for (let count = 1; count <= 25; count++) await show(createElement(Child, { count }));
    expect(container.textContent).toBe('25 pending');
  });
});
