// @vitest-environment jsdom
import { runInNewContext } from 'node:vm';
import { useTask } from 'one-promise-wins/react';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { describe, expect, it, vi } from 'vitest';
import { stubNativeUrls } from '../support/native-urls.js';
import { manualTask, throwing } from '../support/promises.js';
import { renderHook, settle } from '../support/react.js';

describe('arguments', () => {
  const bare = (fields) => Object.assign(Object.create(null), fields);
  const cyclic = {};
  cyclic.self = cyclic;
  class Point {}
  class List extends Array {}

  async function countRuns(first, second) {
    const task = manualTask();
    const hook = await renderHook((args) => useTask(task, args), [first]);
    await hook.rerender([second]);
    return task.runs.length;
  }

  it.each([
    [NaN, NaN],
    [new Date(5), new Date(5)],
    [new Date(NaN), new Date(NaN)],
    [
      { first: 1, second: [null] },
      { second: [null], first: 1 },
    ],
    [bare({ page: 1 }), bare({ page: 1 })],
    [{ constructor: ['Lotus'] }, { constructor: ['Lotus'] }],
    [cyclic, cyclic],
    [new URL('http://a.test/?page=1'), new URL('http://a.test/?page=1')],
    [new URLSearchParams('page=1'), new URLSearchParams({ page: 1 })],
    [new Set([{ id: 1 }]), new Set([{ id: 1 }])],
    [new Map([[1, [2]]]), new Map([[1, [2]]])],
    [{ ids: [1] }, runInNewContext('({ ids: [1] })')],
    [{ Point }, { Point }],
    [Array(2).fill({ Point }), [{ Point }, { Point }]],
  ])('%o and %o are the same', async (first, second) => {
    expect(await countRuns(first, second)).toBe(1);
  });

  it.each([
    [1, '1'],
    [1, 2],
    [null, undefined],
    [null, {}],
    [{}, null],
    [[], {}],
    [new Date(5), new Date(6)],
    [new Date(5), 5],
    [[1], [1, undefined]],
    [{ page: undefined }, {}],
    [{ page: undefined }, { size: undefined }],
    [
      { page: 1, tags: ['a'] },
      { page: 1, tags: ['b'] },
    ],
    [new Map([[1, 1]]), new Map([[2, 2]])],
    [new URL('http://a.test/?page=1'), new URL('http://a.test/?page=2')],
    [new URLSearchParams('page=1'), new URLSearchParams('page=2')],
    [new Set([1]), new Set([1, 2])],
    [new Set([1]), [1]],
    [List.of(1), List.of(1)],
    [List.of(1), List.of(2)],
    [new Point(), new Point()],
    [() => 1, () => 1],
    [Symbol('s'), Symbol('s')],
    [
      [Point, List, Point],
      [Point, List, List],
    ],
  ])('%o and %o differ', async (first, second) => {
    expect(await countRuns(first, second)).toBe(2);
  });

  it.each([
    ['a list', [1], (ids) => ids.push(2), (ids) => [...ids]],
    ['a date', new Date(0), (day) => day.setDate(9), (day) => new Date(day)],
    ['a nested set', { tags: new Set() }, ({ tags }) => tags.add('a'), (filter) => ({ ...filter })],
  ])('a copy of %s that was changed in place gives a new run', async (_, value, change, copy) => {
    const task = manualTask();
    const hook = await renderHook((args) => useTask(task, args), [value]);
    change(value);
    await hook.rerender([copy(value)]);
    expect(task.runs).toHaveLength(2);
  });

  it('compares a subclass of Date by identity, since it may have private fields', async () => {
    class ZonedDate extends Date {
      #zone;
      constructor(time, zone) {
        super(time);
        this.#zone = zone;
      }
      get zone() {
        return this.#zone;
      }
    }
    const zoneOf = vi.fn((_context, date) => date.zone);
    const tokyo = new ZonedDate(0, 'Tokyo');
    const hook = await renderHook((date) => useTask(zoneOf, [date]), new ZonedDate(0, 'Oslo'));
    await hook.rerender(tokyo);
    await hook.rerender(tokyo);
    expect([hook.latest.value, zoneOf.mock.calls.length]).toEqual(['Tokyo', 2]);
  });

  it('takes the dates of a fake clock as dates', async () => {
    vi.useFakeTimers();
    expect(await countRuns(new Date(5), new Date(5))).toBe(1);
  });

  it('does not read an argument again while it keeps its identity', async () => {
    const get = vi.fn();
    const large = () => Object.defineProperty({}, 'field', { get, enumerable: true });
    const [first, equal] = [large(), large()];
    const task = manualTask();
    const hook = await renderHook((args) => useTask(task, args), [first, 1]);
    await hook.rerender([equal, 1]);
    get.mockClear();
    await hook.rerender([equal, 1]);
    await hook.rerender([equal, 2]);
    expect([get.mock.calls.length, task.runs.length]).toEqual([0, 2]);
  });

  it('runs again when an argument is added or taken away', async () => {
    const task = manualTask();
    const hook = await renderHook((args) => useTask(task, args), [1]);
    await hook.rerender([1, undefined]);
    await hook.rerender([1]);
    expect(task.runs).toHaveLength(3);
  });

  it("compares the runtime's own URL classes by content, whatever their tag or name", async () => {
    stubNativeUrls();
    const make = (page) => [new URL('/rows'), new URLSearchParams({ page })];
    expect([await countRuns(make(1), make(1)), await countRuns(make(1), make(2))]).toEqual([1, 2]);
  });

  it('compares an argument whose getter throws by identity', async () => {
    const get = throwing(new Error('not loaded'));
    const unreadable = () => Object.defineProperty({}, 'field', { get, enumerable: true });
    const kept = unreadable();
    expect([await countRuns(kept, kept), await countRuns(kept, unreadable())]).toEqual([1, 2]);
  });

  it('reads 1,000 levels, and compares what is deeper by identity', async () => {
    const levels = (length) => Array.from({ length }).reduce((rest) => [rest], 1);
    expect(await countRuns(levels(1000), levels(1000))).toBe(1);
    expect(await countRuns(levels(1001), levels(1001))).toBe(2);
  });

  it.each(['', 0, 0n, NaN, false, null, undefined])('takes %o as no args', async (nothing) => {
    const task = manualTask();
    const hook = await renderHook((query) => useTask(task, query && [query]), nothing);
    expect(hook.latest.status).toBe('idle');
    await hook.rerender('lisbon');
    expect(hook.latest.status).toBe('pending');
    await hook.rerender(nothing);
    const [{ args, signal }, ...others] = task.runs;
    expect([hook.latest.status, args, signal.aborted, others]).toEqual([
      'idle',
      ['lisbon'],
      true,
      [],
    ]);
  });

  it('keeps a run by hand when one falsy args follows another', async () => {
    const task = manualTask();
    const hook = await renderHook((args) => useTask(task, args), '');
    await settle(() => hook.latest.run(1));
    await hook.rerender(false);
    expect([hook.latest.status, task.runs[0].signal.aborted]).toEqual(['pending', false]);
  });

  it.each([7, 'lisbon', true, { id: 7 }, new Set([7]), () => [7]])('refuses %o as args', (args) => {
    const Rows = () => useTask(manualTask(), args).status;
    expect(() => renderToString(createElement(Rows))).toThrow(
      new TypeError('useTask: args must be an array'),
    );
  });

  it('takes a very long chain, and parts that are shared a trillion ways', async () => {
    const nest = (length, wrap) => Array.from({ length }).reduce(wrap, {});
    const chain = nest(100_000, (rest) => ({ rest }));
    const diamonds = () => nest(40, (rest) => [rest, rest]);
    expect(await countRuns(chain, chain)).toBe(1);
    expect(await countRuns(diamonds(), diamonds())).toBe(1);
  });
});
