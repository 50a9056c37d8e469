// @vitest-environment jsdom
import { useTask } from 'one-promise-wins/react';
import { cache, sleep, throttled } from 'one-promise-wins/tasks';
import {
  Component,
  createElement,
  Fragment,
  StrictMode,
  useEffect,
  useLayoutEffect,
  useState,
  useSyncExternalStore,
} from 'react';
import { flushSync } from 'react-dom';
import { describe, expect, it, vi } from 'vitest';
import { never } from '../support/promises.js';
import { forbidWarnings, renderWithoutAct, rest } from '../support/react.js';

// React 18 also reports a caught error to the window.
window.addEventListener('error', (event) => event.preventDefault());

class Boundary extends Component {
  state = {};
  static getDerivedStateFromError = (error) => ({ error });
  render() {
    return this.state.error?.message ?? this.props.children;
  }
}

describe.each([
  ['useTask', Fragment],
  ['useTask under StrictMode', StrictMode],
])('%s', (_name, Wrapper) => {
  /** Shows what the hook returns, or the message of the error that it threw. */
  async function mount(useText) {
    const guarded = createElement(Boundary, null, createElement(useText));
    const { container } = await renderWithoutAct(createElement(Wrapper, null, guarded));
    return (text) => expect.poll(() => container.textContent, { timeout: 4000 }).toBe(text);
  }

  /** A task that gives up answering after 200 runs, so that a loop fails its test and ends. */
  function counted(answer) {
    const task = vi.fn((context) => (task.mock.calls.length > 200 ? never() : answer(context)));
    return task;
  }

  async function expectLoopToStop(answer, makeArgument, next) {
    // React prints each error that a boundary catches.
    vi.spyOn(console, 'error').mockImplementation(() => {});
    const task = counted(answer);
    const shows = await mount(() => useTask(task, [makeArgument()], next).status);
    await shows('useTask: args change every render, try useMemo');
    expect(task.mock.calls.length).toBeLessThan(100);
  }

  it.each([
    ['URL', () => new URL('http://a.test/rows')],
    ['URLSearchParams', () => new URLSearchParams({ page: 1 })],
    ['Set', () => new Set([1])],
    ['Map', () => new Map([[1, 2]])],
  ])('makes one run for an inline %s, also of a cached task', async (_, make) => {
    forbidWarnings();
    const task = counted(cache(() => 'rows'));
    const shows = await mount(() => useTask(task, [make()]).status);
    await shows('fulfilled');
    await rest();
    expect(task).toHaveBeenCalledOnce();
  });

  describe.each([
    ['answers at once', () => 'rows'],
    ['answers later', ({ signal }) => sleep(2, signal)],
    ['fails later', ({ signal }) => sleep(2, signal).then(() => Promise.reject('down'))],
  ])('with a task that %s', (_, answer) => {
    class Day {}

    it.each([
      ['an inline function', () => () => {}],
      ['a new instance', () => new Day()],
      ['a random number', Math.random],
    ])('stops within 100 runs for %s, and says why', async (_, make) => {
      await expectLoopToStop(answer, make);
    });
  });

  it('stops for a clock reading', async () => {
    let now = Date.now();
    vi.spyOn(Date, 'now').mockImplementation(() => now++);
    await expectLoopToStop(({ signal }) => sleep(5, signal), Date.now);
  });

  it('stops for an argument that is not new in every render, as with a slow clock', async () => {
    let answers = 0;
    let renders = 0;
    const answer = ({ signal }) => sleep(0, signal).then(() => ++answers);
    await expectLoopToStop(answer, () => (answers % 2 ? answers : `render ${renders++}`));
  });

  it('stops at the eleventh strike, also if the other arguments are steady', async () => {
    vi.spyOn(console, 'error').mockImplementation(() => {});
    const task = counted(({ signal }) => sleep(0, signal));
    const shows = await mount(() => useTask(task, ['rows', () => {}]).status);
    await shows('useTask: args change every render, try useMemo');
    // Each strike takes two runs, and the last one's second is not made.
    expect(task).toHaveBeenCalledTimes(21);
  });

  it('stops under a throttled race', async () => {
    await expectLoopToStop(() => 'rows', Math.random, throttled(5));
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

  describe('is not stopped by', () => {
    it.each([
      ['never answers', never, 'pending'],
      ['answers at once', () => 'rows', 'fulfilled'],
    ])('300 keystrokes in a row, with a task that %s', async (_, task, status) => {
      forbidWarnings();
      let type;
      const shows = await mount(() => {
        const [count, setCount] = useState(0);
        type = () => flushSync(() => setCount(count + 1));
        return `${count} ${useTask(task, [{ count }]).status}`;
      });
      for (let key = 0; key < 300; key++) {
        type();
        await null;
      }
      await shows(`300 ${status}`);
    });

    it('a fake clock that stands still', async () => {
      vi.useFakeTimers({ toFake: ['Date'] });
      const Child = ({ count }) => `${count} ${useTask(never, [count]).status}`;
      const { container, show } = await renderWithoutAct(null);
      for (let count = 1; count <= 25; count++) await show(createElement(Child, { count }));
      expect(container.textContent).toBe('25 pending');
    });

    it.each([
      ['never answers', never, 'pending'],
      ['answers', () => 'rows', 'fulfilled'],
    ])(
      'an effect that follows each of 40 changes with another, if the task %s',
      async (_, task, status) => {
        forbidWarnings();
        function Child({ query }) {
          const [echo, setEcho] = useState(query);
          useEffect(() => setEcho(query), [query]);
          return `${echo} ${useTask(task, [{ query, echo }]).status}`;
        }
        const { container, show } = await renderWithoutAct(null);
        for (let query = 1; query <= 40; query++) {
          await show(createElement(Wrapper, null, createElement(Child, { query })));
        }
        expect(container.textContent).toBe(`40 ${status}`);
      },
    );

    /** Makes 40 changes, each rendered with an answer. A layout effect copies each to `echo`. */
    async function changeWithEachAnswer(toArgs) {
      forbidWarnings();
      let count = 0;
      const shows = await mount(() => {
        const [echo, setEcho] = useState(0);
        const seen = count;
        useLayoutEffect(() => setEcho(seen), [seen]);
        const task = ({ signal }) => sleep(0, signal).then(() => count < 40 && count++);
        const { status } = useTask(task, toArgs(seen, echo));
        return `${seen} ${status}`;
      });
      await shows('40 fulfilled');
    }

    it('a change that comes with each answer', () => changeWithEachAnswer((count) => [count, 0]));

    it('a second argument that follows each such change', () =>
      changeWithEachAnswer((count, echo) => [count, echo]));

    it('15 short spells of changing arguments, with a steady answer after each', async () => {
      forbidWarnings();
      let restlessAnswers = 0;
      let startSpell;
      const task = ({ signal }) => sleep(0, signal).then(() => restlessAnswers--);
      const shows = await mount(() => {
        const [spell, setSpell] = useState(0);
        startSpell = setSpell;
        return `${spell} ${useTask(task, [restlessAnswers > 0 && Math.random()]).status}`;
      });
      for (let spell = 1; spell <= 15; spell++) {
        restlessAnswers = 3;
        startSpell(spell);
        await shows(`${spell} fulfilled`);
      }
    });

    it('a chain of 150 pages, each asked for by the one before', async () => {
      forbidWarnings();
      const task = counted(({ signal }) => sleep(0, signal));
      const shows = await mount(() => {
        const [page, setPage] = useState(1);
        const { status } = useTask(task, [page]);
        useEffect(() => {
          if (status === 'fulfilled' && page < 150) setPage(page + 1);
        }, [status, page]);
        return `${page} ${status}`;
      });
      await shows('150 fulfilled');
      expect(task).toHaveBeenCalledTimes(150);
    });

    it('a parent that hands down a new function for each of 300 changes', async () => {
      forbidWarnings();
      let change;
      const Child = ({ count, filter }) => `${count} ${useTask(never, [filter]).status}`;
      const shows = await mount(() => {
        const [count, setCount] = useState(0);
        change = () => flushSync(() => setCount(count + 1));
        return createElement(Child, { count, filter: () => count });
      });
      for (let index = 0; index < 300; index++) change();
      await shows('300 pending');
    });
  });
});
