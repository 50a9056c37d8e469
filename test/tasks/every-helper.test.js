import { setMaxListeners } from 'node:events';
import { OnePromiseAbortError, onePromise, wrap, wrapTask } from 'one-promise-wins';
import {
  abortable,
  cache,
  debounce,
  perKey,
  retry,
  serial,
  sleep,
  throttled,
  timeout,
} from 'one-promise-wins/tasks';
import { describe, expect, it, vi } from 'vitest';
import { listenersOn, manualContext, tick, withFakeClock } from '../support/clock.js';
import { flush, manualTask, never, throwing, watch } from '../support/promises.js';

withFakeClock();

const failure = new Error('failed');
const helpers = {
  abortable,
  cache,
  'shared cache': (task) => cache(task, { share: true }),
  serial,
  debounce: (task) => debounce(task, 10),
  'leading debounce': (task) => debounce(task, 10, { leading: true }),
  retry: (task) => retry(task, { retries: 1, delay: 10 }),
  timeout: (task) => timeout(task, 100),
};

describe.each(Object.entries(helpers))('%s', (name, helper) => {
  it('passes on a signal and the arguments, and gives the result', async () => {
    const task = vi.fn(() => 'rows');
    const outcome = watch(wrapTask(helper(task))('query', undefined));
    await tick(10);
    expect(outcome).toEqual({ value: 'rows' });
    expect(task.mock.calls).toEqual([[{ signal: expect.any(AbortSignal) }, 'query', undefined]]);
  });

  it.each([failure, undefined, null, 0])(
    'rejects when the task throws %s at once',
    async (error) => {
      const outcome = watch(helper(throwing(error))(manualContext()));
      await tick(10);
      expect(outcome).toStrictEqual({ error });
    },
  );

  it('leaves no listener on a signal that hundreds of runs share', async () => {
    const context = manualContext();
    const run = helper((_, index) => (index % 2 ? index : Promise.reject(failure)));
    for (let index = 0; index < 300; index++) {
      watch(run(context, index));
      await tick(10);
    }
    expect(listenersOn(context.signal)).toBe(0);
  });

  it.each([0, 10])('leaves no timer or listener once aborted after %d ms', async (ms) => {
    const context = manualContext();
    watch(helper(never)(context));
    await tick(ms);
    context.abort();
    expect([vi.getTimerCount(), listenersOn(context.signal)]).toEqual([0, 0]);
  });

  it('never aborts the signal of a run that settled', async () => {
    const next = onePromise();
    const outcome = watch(next(helper(({ signal }) => signal)));
    await tick(1000);
    next('newer');
    expect(outcome.value.aborted).toBe(false);
  });

  it('needs no more of a signal than aborted, reason and listeners', async () => {
    vi.spyOn(AbortSignal, 'any').mockImplementation(throwing(failure));
    vi.spyOn(AbortSignal, 'timeout').mockImplementation(throwing(failure));
    const signal = Object.assign(new EventTarget(), { aborted: false });
    const outcome = watch(helper(() => 'rows')({ signal }));
    await tick(10);
    expect(outcome).toEqual({ value: 'rows' });
  });

  it.each([
    'text',
    undefined,
    null,
    7,
    {},
    { signal: undefined },
    { query: 'text' },
    { signal: undefined, query: 'text' },
    [],
    new Event('input'),
  ])('names wrapTask when it is called with %o in place of a context', async (first) => {
    const task = vi.fn();
    const error = new TypeError('A task takes the context first, so use wrapTask');
    await expect(helper(task)(first)).rejects.toEqual(error);
    await expect(wrap(helper(task))(first)).rejects.toEqual(error);
    expect(task).not.toHaveBeenCalled();
  });

  it('refuses a task that is no function', () => {
    expect(() => helper(never())).toThrow(
      new TypeError(`${name.split(' ').at(-1)}: task must be of type function`),
    );
  });
});

const allBut = (...names) => Object.keys(helpers).filter((name) => !names.includes(name));

it.each(allBut('serial'))(
  '%s aborts the signal of a superseded run, and keeps its late failure silent',
  async (name) => {
    const next = onePromise();
    const task = manualTask();
    next(helpers[name](task));
    await tick(10);
    next.abort();
    // A shared run waits that long for the call that superseded its last caller.
    if (name === 'shared cache') await null;
    expect(task.runs[0].signal.reason).toBeInstanceOf(OnePromiseAbortError);
    await flush();
    task.runs[0].reject(failure);
  },
);

it.each(allBut('cache', 'shared cache'))('%s passes on this', async (name) => {
  const task = vi.fn();
  const owner = { search: wrapTask(helpers[name](task)) };
  await Promise.all([owner.search(), tick(10)]);
  expect(task.mock.contexts[0]).toBe(owner);
});

it.each(allBut('cache'))(
  '%s starts nothing under a signal that has already aborted',
  async (name) => {
    const task = vi.fn();
    await expect(helpers[name](task)({ signal: AbortSignal.abort('gone') })).rejects.toBe('gone');
    expect(task).not.toHaveBeenCalled();
  },
);

describe('options', () => {
  const LONGEST_TIMER = 2 ** 31 - 1;
  const timers = {
    'debounce: ms': (value) => debounce(never, value),
    'retry: delay': (value) => retry(never, { delay: value }),
    'throttled: ms': (value) => throttled(value),
    'timeout: ms': (value) => timeout(never, value),
  };
  const limits = {
    'cache: max': (value) => cache(never, { max: value }),
    'cache: ttl': (value) => cache(never, { ttl: value }),
    'retry: retries': (value) => retry(never, { retries: value }),
  };

  it.each(Object.entries({ ...timers, ...limits }))('"%s" is a number from 0 up', (name, build) => {
    expect(build(0)).toBeTypeOf('function');
    for (const value of [-1, NaN, -Infinity]) {
      expect(() => build(value)).toThrow(RangeError);
      expect(() => build(value)).toThrow(`${name} must be from 0`);
    }
    for (const value of ['5', null, 5n, true]) {
      expect(() => build(value)).toThrow(new TypeError(`${name} must be of type number`));
    }
  });

  it.each(Object.entries(timers))('"%s" must fit a timer', (name, build) => {
    expect(build(LONGEST_TIMER)).toBeTypeOf('function');
    expect(() => build(LONGEST_TIMER + 1)).toThrow(
      `${name} must be from 0 to 2147483647, not 2147483648`,
    );
    expect(() => build(name === 'timeout: ms' ? undefined : Infinity)).toThrow(name);
  });

  it.each(Object.entries(limits))('"%s" has no upper limit', (_, build) => {
    expect(build(Infinity)).toBeTypeOf('function');
  });

  it.each([-1, NaN, '5', undefined, LONGEST_TIMER + 1, Infinity])(
    'sleep rejects %s',
    async (ms) => {
      await expect(sleep(ms)).rejects.toThrow('sleep: ms');
    },
  );

  it.each([
    ['cache: key', () => cache(never, { key: 'id' })],
    ['cache: options', () => cache(never, 1000)],
    ['cache: share', () => cache(never, { share: 'yes' })],
    ['perKey: options', () => perKey(() => {})],
    ['perKey: onChangeIsPending', () => perKey({ onChangeIsPending: true })],
    ['serial: key', () => serial(never, { key: 'id' })],
    ['serial: options', () => serial(never, (id) => id)],
    ['debounce: options', () => debounce(never, 10, true)],
    ['retry: options', () => retry(never, 3)],
    ['retry: when', () => retry(never, { when: false })],
  ])('"%s" must have the right type', (name, build) => {
    expect(build).toThrow(`${name} must be of type`);
  });
});

it("many helpers under one context raise Node's warning, unless its limit is lifted", async () => {
  const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  const sleepMany = ({ signal }) => Promise.all(Array.from({ length: 11 }, () => sleep(1, signal)));
  onePromise()((context) => {
    setMaxListeners(0, context.signal);
    return sleepMany(context);
  });
  expect(warn).not.toHaveBeenCalled();
  onePromise()((context) => {
    // The default of Node 20.
    setMaxListeners(10, context.signal);
    return sleepMany(context);
  });
  expect(warn).toHaveBeenCalledOnce();
  await tick(1);
});
