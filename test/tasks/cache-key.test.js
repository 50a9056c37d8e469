import { runInNewContext } from 'node:vm';
import { observable } from 'mobx';
import { cache } from 'one-promise-wins/tasks';
import { describe, expect, it, vi } from 'vitest';
import { manualContext } from '../support/clock.js';
import { stubNativeUrls } from '../support/native-urls.js';

const context = manualContext();

/** A cache whose every miss gives the next number. */
function counting(options) {
  let count = 0;
  return cache(() => count++, options);
}

const nest = (length, wrap, leaf) => Array.from({ length }).reduce(wrap, leaf);

describe('the default key', () => {
  const symbols = [Symbol('s'), Symbol('s'), Symbol.for('s')];
  const long = 'x'.repeat(200);
  // prettier-ignore
  const argumentLists = () => [
    [], [undefined], [undefined, undefined], [null], ['null'], ['undefined'], [''], [true], ['true'],
    [false], [0], [-0], ['-0'], [1], ['1'], [1n], ['number1'], [NaN], [Infinity], [-Infinity],
    [1, 2], [2, 1], [[1, 2]], [[1], 2], ['1,2'], ['a', 'b'], ['a","1":"b'], [[]], [Array(1)],
    [[undefined]], [Object.assign([], { extra: 1 })], [{}], [{ length: 0 }], [{ a: undefined }],
    [{ a: null }], [{ a: 1 }], [{ b: 1 }], [{ a: 1, b: 2 }], [{ a: { b: 2 } }], [{ a: {}, b: 2 }],
    [JSON.parse('{"__proto__":1}')], [new Date(0)], [new Date(1)], [new Date(NaN)],
    [new Date(0).toJSON()], [Object.assign(new Date(0), { zone: 'UTC' })], [{ constructor: 'Date' }],
    [{ a: 'x', b: 'y' }], [{ a: 'x,stringb:stringy' }], [{ a: 'x","b":"y' }],
    [new URL('http://a.test/')], [new URL('http://a.test/#b')], ['http://a.test/'], ['a=1'],
    [new URLSearchParams('a=1')], [new URLSearchParams('a=2')], [new URLSearchParams('a=1&a=1')],
    [new Set()], [new Set([1])], [new Set(['1'])], [new Set([1, 2])], [new Set([2, 1])],
    [new Set([[1, 2]])], [new Map()], [new Map([[1, 2]])], [new Map([[2, 1]])], [['Set']],
    [new Map([[{ a: 1 }, new Set([1])]])], [new Map([[{ a: 1 }, new Set([2])]])],
    [Object.assign(new URL('http://a.test/'), { method: 'PUT' })], [{ 0: 'Array' }], [{ 0: 'Date' }],
    [Object.assign(new Set(), { extra: 1 })], ['1n'], ['#0'], ['@0'], ['{0:}'], ['1:a'], ['a'],
    [long], [long + 1], [long, long], [long, long + 1], [long + 1, long], [[long]], [{ [long]: 1 }],
    [`${long},${long}`], [long, `${long},`], [`${long},`, long], [1, 23], [12, 3],
    [2n], [[-0]], [[0]], ['a,1:b'], ['a}', 'b'], ['200:#0'], ['{}'], [{ a: '' }], [{ '': 'a' }],
    ['\0'], ['\0' + '0'], ['\0null'], ['\0' + '1,2'], ['\0\0'], ['0'], ['NaN'], [0.5], [1, undefined],
    ...symbols.flatMap((symbol) => [[symbol], [{ [symbol]: 1 }]]),
  ];

  it('gives different arguments different entries, and equal ones the same', async () => {
    const cached = counting({ max: Infinity });
    const callAll = () =>
      Promise.all(argumentLists().map((args) => cached(manualContext(), ...args)));
    const distinct = [...argumentLists().keys()];
    expect(await callAll()).toEqual(distinct);
    expect(await callAll()).toEqual(distinct);
  });

  it('ignores the order of keys, a null prototype and shared parts', async () => {
    const cached = counting();
    const part = [1];
    await cached(context, { a: [1], b: [1] });
    expect(await cached(context, { b: part, a: part })).toBe(0);
    expect(await cached(context, { __proto__: null, a: [1], b: [1] })).toBe(0);
  });

  it('reads a list once though 3,000 rows refer to it, and takes equal copies as the same', async () => {
    const get = vi.fn(() => 0);
    const makeList = () => Object.defineProperty([...Array(3000).keys()], 0, { get });
    const rowsOver = (lists) =>
      Array.from({ length: 3000 }, (_, id) => ({ id, list: lists[id % lists.length] }));
    const cached = counting();
    await cached(context, 'first');
    await cached(context, rowsOver([makeList()]));
    get.mockClear();
    expect(await cached(context, rowsOver([makeList(), makeList()]))).toBe(1);
    expect(get).toHaveBeenCalledTimes(2);
    expect(await cached(context, rowsOver([makeList(), makeList().fill(7, 2999)]))).toBe(2);
  });

  // Written out for each reference, each would be longer than a string can be.
  it.each([
    ['parts that are shared a trillion ways', (leaf) => nest(40, (rest) => [rest, rest], leaf)],
    ['a long text in every row', (leaf) => Array(3000).fill(leaf.repeat(1e6))],
    ['a huge array of holes', (leaf) => Object.assign(Array(2 ** 32 - 1), { 7: leaf })],
  ])('takes %s', async (_, make) => {
    const cached = counting();
    const ask = (leaf) => cached(context, make(leaf));
    expect([await ask('a'), await ask('b'), await ask('a')]).toEqual([0, 1, 0]);
  });

  it("compares the runtime's own URL classes by content, whatever their tag or name", async () => {
    stubNativeUrls();
    const cached = counting();
    const ask = (page) => [new URL(`page=${page}`), new URLSearchParams({ page })];
    const results = [];
    for (const value of [1, 2, 1].flatMap(ask)) results.push(await cached(context, value));
    expect(results).toEqual([0, 1, 2, 3, 0, 1]);
    await expect(cached(context, new (class extends URL {})(''))).rejects.toThrow('key(...args)');
  });

  it('refuses an instance in the same words where the runtime has no URL', async () => {
    vi.stubGlobal('URL', undefined);
    const heir = Object.create({ __proto__: null });
    await expect(counting()(context, heir)).rejects.toThrow('key(...args)');
  });

  it('sees a change to an object that it has seen before', async () => {
    const cached = counting();
    const filter = { page: 1 };
    await cached(context, filter);
    filter.page++;
    expect(await cached(context, filter)).toBe(1);
  });

  it('takes the dates of a fake clock as dates', async () => {
    const cached = counting();
    const real = new Date(1);
    await cached(context, real);
    vi.useFakeTimers();
    for (const date of [real, new Date(1)]) expect(await cached(context, date)).toBe(0);
    expect(await cached(context, new Date(2))).toBe(1);
  });

  const plain = () => ({ ids: [1], range: { from: new Date(5) } });

  it.each([
    ['comes from another realm', () => runInNewContext(`(${plain})()`)],
    ['MobX observes', () => observable(plain())],
    ['has a hidden field', () => Object.defineProperty(plain(), Symbol(), { value: () => {} })],
  ])('gives plain data that %s the entry of the equal value', async (_, make) => {
    const cached = counting();
    await cached(context, plain());
    expect(await cached(context, make())).toBe(0);
    expect(await cached(context, Object.assign(make(), { ids: [2] }))).toBe(1);
  });

  it('compares a Set and a Map of another realm by content', async () => {
    const cached = counting();
    const make = () => [new Set(['a']), new Map([[1, 2]])];
    await cached(context, make());
    expect(await cached(context, runInNewContext(`(${make})()`))).toBe(0);
  });

  it('reads an argument that is 1,000 levels deep', async () => {
    const levels = (count) => nest(count, (rest) => [rest], 1);
    expect(await counting()(context, levels(1000))).toBe(0);
    await expect(counting()(context, levels(1001))).rejects.toThrow('key(...args)');
  });

  it.each([
    ['Set', 500, (rest) => new Set([rest])],
    ['Map', 333, (rest) => new Map([[0, rest]])],
  ])('reads a %s nested %d deep, since each counts as more than a level', async (_, most, wrap) => {
    expect(await counting()(context, nest(most, wrap, 1))).toBe(0);
    await expect(counting()(context, nest(most + 1, wrap, 1))).rejects.toThrow('key(...args)');
  });

  it('refuses a chain too long to read, and does not overflow the stack', async () => {
    const chain = Array.from({ length: 100_000 }).reduce((rest) => ({ rest }), {});
    await expect(counting()(context, chain)).rejects.toThrow('key(...args)');
  });

  const cyclic = { list: [] };
  cyclic.list.push(cyclic);

  it.each([
    ['a WeakMap', new WeakMap()],
    ['a RegExp', /a/],
    ['a subclass of Map', new (class extends Map {})()],
    ['a subclass of URL', new (class extends URL {})('http://a.test/')],
    ['a class that is only named Set', new (class Set {})()],
    ['a class that is only named Object', new (class Object {})()],
    ['an object that inherits fields', Object.create({ page: 1 })],
    ['an object that inherits from a bare one', Object.create({ __proto__: null, page: 1 })],
    ['an instance of another realm', runInNewContext('new (class Point {})()')],
    ['FormData', new FormData()],
    ['a function', () => {}],
    ['an instance', new (class {})()],
    ['a subclass of Array', new (class extends Array {})()],
    ['a subclass of Date', new (class extends Date {})()],
    ['a function in a nested Set', [{ tags: new Set([() => {}]) }]],
    ['a cycle', cyclic],
  ])('rejects %s with a TypeError that points to key', async (_, value) => {
    const task = vi.fn();
    const cached = cache(task);
    await expect(cached(context, value)).rejects.toThrow(TypeError);
    expect(() => cached.clear(value)).toThrow('key(...args)');
    expect(task).not.toHaveBeenCalled();
  });
});

describe('a key of your own', () => {
  it('decides which calls share an entry, by value, also for clear', async () => {
    const cached = counting({ key: (ids, page) => [[...ids], page] });
    expect(await cached(context, new Set([1]), 1)).toBe(0);
    expect(await cached(context, new Set([1]), 1, 'ignored')).toBe(0);
    expect(await cached(context, new Set([1]), 2)).toBe(1);
    cached.clear(new Set([1]), 1);
    expect(await cached(context, new Set([1]), 1)).toBe(2);
  });

  it('may be 1,000 levels deep', async () => {
    const cached = counting({ key: (count) => nest(count, (rest) => [rest], 1) });
    expect(await cached(context, 1000)).toBe(0);
    await expect(cached(context, 1001)).rejects.toThrow('key(...args)');
  });

  it('is not mistaken for a list that holds it', async () => {
    const cached = counting({ key: (value) => value });
    expect([await cached(context, 1), await cached(context, [1])]).toEqual([0, 1]);
  });

  it('must return plain data, so an async one is refused', async () => {
    await expect(counting({ key: async () => 1 })(context)).rejects.toThrow('key(...args)');
  });
});
