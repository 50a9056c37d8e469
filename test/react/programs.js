// Programs whose args change often. loops.test.js plays them in jsdom, and
// test/browser/loops.test.js plays them in Chromium, so nothing here may need Node or vitest.
// Each gets a stage from test/support/stage.js, and throws if it does not reach its end.
import { useTask } from 'one-promise-wins/react';
import { cache, debounce, sleep, throttled } from 'one-promise-wins/tasks';
import { createElement, useEffect, useLayoutEffect, useState } from 'react';
import { flushSync } from 'react-dom';
import { never } from '../support/promises.js';

export const WARNING =
  'useTask: args changed 100 times in a row. If one is new in every render, put it in useMemo';

const effectAfterEachChange = (task, status) =>
  async function play({ mount, shows }) {
    function Echo({ query }) {
      const [echo, setEcho] = useState(query);
      useEffect(() => setEcho(query), [query]);
      return `${echo} ${useTask(task, [{ query, echo }]).status}`;
    }
    for (let query = 1; query <= 40; query++) {
      mount(Echo, { query });
      await shows(`${query} ${status}`);
    }
  };

/** Makes 40 changes, each rendered with an answer. A layout effect copies each to `echo`. */
const changeWithEachAnswer = (toArgs) =>
  async function play({ mount, shows }) {
    let count = 0;
    mount(() => {
      const [echo, setEcho] = useState(0);
      const seen = count;
      useLayoutEffect(() => setEcho(seen), [seen]);
      const task = ({ signal }) => sleep(0, signal).then(() => count < 40 && count++);
      return `${seen} ${useTask(task, toArgs(seen, echo)).status}`;
    });
    await shows('40 fulfilled');
  };

/** A job gets two runs, because marking it as busy changes it. */
const jobQueue = (length) =>
  async function play({ mount, shows }) {
    const sent = new Set();
    mount(() => {
      const [jobs, setJobs] = useState(() => Array.from({ length }, (_, id) => ({ id })));
      const mark = (id, state) =>
        setJobs((all) => all.map((job) => (job.id === id ? { id, state } : job)));
      const job = jobs.find(({ state }) => state !== 'done');
      async function work({ signal }, { id }) {
        mark(id, 'busy');
        await sleep(1, signal);
        sent.add(id);
        mark(id, 'done');
      }
      return `${sent.size} ${useTask(work, job ? [job] : null).status}`;
    });
    await shows(`${length} idle`);
  };

/** These rest before they make 100 runs, so they get no warning. */
export const quietPrograms = {
  async 'a search box that aborts on each key, and whose effect changes the text'(stage) {
    const find = debounce((_context, text) => text, 300);
    let textOfLastEffect;
    stage.mount(() => {
      const [text, setText] = useState('');
      useEffect(() => setText(text.toUpperCase()), [text]);
      useEffect(() => void (textOfLastEffect = text));
      const { abort, status, value } = useTask(find, [text]);
      function onChange(event) {
        abort();
        setText(event.target.value);
      }
      const input = createElement('input', { value: text, onChange });
      return createElement('p', null, input, status === 'fulfilled' ? `found ${value}` : status);
    });
    await stage.shows('found ');
    for (let count = 1; count <= 30; count++) {
      await stage.press('a');
      // Preact runs an effect a frame late, and this one would then undo a newer key.
      await stage.until(() => textOfLastEffect === 'A'.repeat(count));
    }
    await stage.shows(`found ${'A'.repeat(30)}`);
  },

  'a queue of 30 jobs that marks each in state': jobQueue(30),
  'an effect after each of 40 changes, with no answers': effectAfterEachChange(never, 'pending'),
  'an effect after each of 40 changes': effectAfterEachChange(() => 'rows', 'fulfilled'),
  'a change that comes with each answer': changeWithEachAnswer((count) => [count, 0]),
  'a second argument that follows each such change': changeWithEachAnswer((...both) => both),

  async '15 short spells of changing arguments, with a steady answer after each'(stage) {
    let restlessAnswers = 0;
    const task = ({ signal }) => sleep(0, signal).then(() => restlessAnswers--);
    const Spell = ({ spell }) =>
      `${spell} ${useTask(task, [restlessAnswers > 0 && Math.random()]).status}`;
    for (let spell = 1; spell <= 15; spell++) {
      restlessAnswers = 3;
      stage.mount(Spell, { spell });
      await stage.shows(`${spell} fulfilled`);
    }
  },

  async 'a chain of 150 pages, each asked for by the one before'({ mount, shows }) {
    let runs = 0;
    const task = ({ signal }) => {
      runs++;
      return sleep(0, signal);
    };
    mount(() => {
      const [page, setPage] = useState(1);
      const { status } = useTask(task, [page]);
      useEffect(() => {
        if (status === 'fulfilled' && page < 150) setPage(page + 1);
      }, [status, page]);
      return `page ${page} ${status} after ${runs} runs`;
    });
    await shows('page 150 fulfilled after 150 runs');
  },
};

const keystrokesInARow = (task, status) =>
  async function play({ mount, shows }) {
    let setCount;
    mount(() => {
      const [count, set] = useState(0);
      setCount = set;
      return `${count} ${useTask(task, [{ count }]).status}`;
    });
    await shows(`0 ${status}`);
    for (let count = 1; count <= 300; count++) {
      flushSync(() => setCount(count));
      await null;
    }
    await shows(`300 ${status}`);
  };

function check(what, actual, expected) {
  if (actual !== expected) throw new Error(`${what}: ${actual}, not ${expected}`);
}

/** Moves a value to `last`, with a timer tick after each step, as a drag or typing does. */
async function dragTo(last, { mount, until }, useMoved) {
  let hook, appliedPosition;
  function Moved({ position }) {
    hook = useMoved(position);
    useEffect(() => void (appliedPosition = position));
    return hook.status;
  }
  for (let position = 1; position <= last; position++) {
    flushSync(() => mount(Moved, { position }));
    await until(() => appliedPosition === position);
    await sleep(0);
  }
  return hook;
}

/** Makes 260 runs that answer at once. Each run after the 200th must leave time for a timer. */
const starveTimers = (toArgs) =>
  async function play({ mount, shows }) {
    let runs = 0;
    let runsAtTimer = 200;
    let mostRunsInTick = 0;
    function task() {
      if (++runs <= 200) return runs;
      mostRunsInTick = Math.max(mostRunsInTick, runs - runsAtTimer);
      setTimeout(() => (runsAtTimer = runs));
      return runs;
    }
    mount(() => useTask(task, runs < 260 && toArgs(runs)).status);
    await shows('idle');
    check('Most runs in one timer tick', mostRunsInTick, 1);
  };

/** In React, these keep timers from firing. Preact runs effects a frame late, so there they do not. */
export const starvingPrograms = {
  'a loop on an inline function': starveTimers(() => [() => {}]),
  'a queue of instant jobs': starveTimers((done) => [done]),
};

/** These may make 100 runs without a rest, and so get the warning. They must still finish. */
export const busyPrograms = {
  'a queue of 120 jobs that marks each in state': jobQueue(120),
  '300 keystrokes in a row, with no answers': keystrokesInARow(never, 'pending'),
  '300 keystrokes in a row, with instant answers': keystrokesInARow(() => 'rows', 'fulfilled'),

  async 'a parent that hands down a new function for each of 300 changes'({ mount, shows }) {
    const task = (_context, filter) => filter();
    const Child = ({ filter }) => `${useTask(task, [filter]).value}`;
    let setCount;
    mount(() => {
      const [count, set] = useState(0);
      setCount = set;
      return createElement(Child, { filter: () => count });
    });
    await shows('0');
    for (let count = 1; count <= 300; count++) flushSync(() => setCount(count));
    await shows('300');
  },

  async 'renders that go on after the last of 150 changes'({ mount, shows }) {
    const task = (_context, count) => count;
    const Busy = ({ count }) => `${useTask(task, [count]).value}`;
    for (let count = 1; count <= 150; count++) flushSync(() => mount(Busy, { count }));
    const renders = setInterval(() => flushSync(() => mount(Busy, { count: 150 })));
    await shows('150').finally(() => clearInterval(renders));
  },

  async 'a long drag within one key of a shared cache, with one request'(stage) {
    const answers = [];
    const loadTile = cache(() => new Promise((resolve) => answers.push(resolve)), {
      share: true,
      key: () => 'one tile',
    });
    await dragTo(220, stage, (position) => useTask(loadTile, [position]));
    check('Requests', answers.length, 1);
    answers[0]('tile');
    await stage.shows('fulfilled');
  },

  async '110 keys into a debounced task, which a flush then starts at once'(stage) {
    const started = [];
    const find = debounce((_context, length) => started.push(length), 60_000);
    const { reload } = await dragTo(110, stage, (length) => useTask(find, [length]));
    reload();
    find.flush();
    check('Started', started.join(), '110');
    await stage.shows('fulfilled');
  },

  async 'a long drag, after which a run by hand starts at once'(stage) {
    let newest;
    function task(_context, position) {
      newest = position;
      return never();
    }
    const { run } = await dragTo(110, stage, (position) => useTask(task, [position]));
    run('by hand');
    check('Started', newest, 'by hand');
  },
};

const tasks = {
  'answers at once': () => 'rows',
  'is cached': cache(() => 'rows', { key: () => 'one key' }),
  'answers later': ({ signal }) => sleep(2, signal),
  'fails later': ({ signal }) => sleep(2, signal).then(() => Promise.reject('down')),
};

const restlessArguments = {
  'an inline function': () => () => {},
  'a new instance': () => new (class Day {})(),
  'a random number': Math.random,
};

/** Each is a hook that runs without end. */
export const loops = {
  ...Object.fromEntries(
    Object.entries(restlessArguments).flatMap(([argument, make]) =>
      Object.entries(tasks).map(([kind, task]) => [
        `${argument}, with a task that ${kind}`,
        () => useTask(task, [make()]),
      ]),
    ),
  ),
  'an inline function beside a steady argument': () => useTask(tasks['is cached'], [7, () => {}]),
  'a throttled race': () => useTask(tasks['answers at once'], [Math.random()], throttled(5)),

  'an inline progress callback'() {
    const [, setProgress] = useState();
    async function upload({ signal }, onProgress) {
      await sleep(1, signal);
      onProgress({ loaded: 1 });
      await never();
    }
    return useTask(upload, [(progress) => setProgress(progress)]);
  },
};
