import { onePromise } from 'one-promise-wins';
import { describe, expect, it, vi } from 'vitest';
import { deferred, flush, never, pair, throwing, untilAbort, watch } from '../support/promises.js';
import { takeStrays } from '../support/strays.js';

const failure = new Error('failed');

describe('the input of a call', () => {
  it.each([
    ['a promise', () => Promise.resolve(7)],
    ['a thenable', () => ({ then: (resolve) => resolve(7) })],
    ['a promise of a subclass', () => class extends Promise {}.resolve(7)],
    ['a plain value', () => 7],
    ['a function that returns a value', () => () => 7],
    ['an async function', () => async () => 7],
  ])('may be %s, and gives a native promise', async (_, makeInput) => {
    const result = onePromise()(makeInput());
    expect(result.constructor).toBe(Promise);
    expect(await result).toBe(7);
  });

  it.each([undefined, null, 0, '', false])('may be %j', async (value) => {
    expect(await onePromise()(value, pair)).toEqual([value, true]);
  });

  it('is called once, at once, with the context alone', async () => {
    const input = vi.fn();
    const result = onePromise()(input);
    expect(input.mock.calls).toEqual([[{ signal: expect.any(AbortSignal) }]]);
    await result;
    expect(input).toHaveBeenCalledOnce();
  });

  it('counts as a call that rejected when it throws at once', async () => {
    const next = onePromise();
    const older = next(Promise.resolve('old'), pair);
    const onRejected = vi.fn(pair);
    const newer = next(throwing(failure), null, onRejected);
    expect(onRejected).not.toHaveBeenCalled();
    expect(await newer).toEqual([failure, true]);
    expect(await older).toEqual(['old', false]);
  });

  it.each([undefined, null, 0])('fails when it rejects with %j', async (reason) => {
    const next = onePromise();
    expect(await next(Promise.reject(reason), () => 'fulfilled', pair)).toEqual([reason, true]);
    await expect(next(throwing(reason))).rejects.toBe(reason);
  });
});

describe('an unruly thenable', () => {
  const withGetter = (object, key) =>
    Object.defineProperty(object, key, { get: throwing(failure) });
  const settleThrice = (resolve, reject) => [resolve(1), reject(2), resolve(3)];
  const settleAndThrow = (resolve) => {
    resolve(1);
    throw failure;
  };
  const patched = (then) => Object.assign(Promise.resolve(1), { then });

  it.each([
    ['whose then throws', () => ({ then: throwing(failure) }), 'rejected', failure],
    ['whose then cannot be read', () => withGetter({}, 'then'), 'rejected', failure],
    ['that settles three times', () => ({ then: settleThrice }), 'fulfilled', 1],
    ['that throws after it settled', () => ({ then: settleAndThrow }), 'fulfilled', 1],
    [
      'that borrows the native then',
      () => ({ then: Promise.prototype.then }),
      'rejected',
      expect.any(TypeError),
    ],
    [
      'whose constructor cannot be read',
      () => withGetter(never(), 'constructor'),
      'rejected',
      failure,
    ],
    ['on a native promise, that throws', () => patched(throwing(failure)), 'rejected', failure],
  ])('%s settles the call once, later, and ends the flag', async (_, make, kind, outcome) => {
    const next = onePromise();
    const seen = [];
    const result = next(
      make(),
      (value) => seen.push(['fulfilled', value]),
      (error) => seen.push(['rejected', error]),
    );
    expect(seen).toEqual([]);
    await result;
    await flush();
    expect(seen).toEqual([[kind, outcome]]);
    expect(next.isPending).toBe(false);
  });

  it('on a native promise, that settles three times, wins once and ends the flag', () => {
    const next = onePromise();
    const callback = vi.fn();
    next(patched(settleThrice), callback, callback);
    const wins = callback.mock.calls.filter(([, isCurrent]) => isCurrent);
    expect([wins, next.isPending]).toEqual([[[1, true]], false]);
  });
});

describe('the callbacks', () => {
  it('settle the promise with their result, which may be a promise', async () => {
    const next = onePromise();
    expect(await next(1, async (value) => value + 1)).toBe(2);
    expect(await next(throwing(failure), null, async () => 'mended')).toBe('mended');
  });

  it('are skipped when null', async () => {
    const next = onePromise();
    expect(await next(1, null, null)).toBe(1);
    await expect(next(throwing(failure), null, null)).rejects.toBe(failure);
  });

  it('never pass a throw of onFulfilled to onRejected', async () => {
    const onRejected = vi.fn();
    await expect(onePromise()(1, throwing(failure), onRejected)).rejects.toBe(failure);
    expect(onRejected).not.toHaveBeenCalled();
  });
});

describe('overlapping calls', () => {
  const orders = ['012', '021', '102', '120', '201', '210'];

  it.each(
    orders.flatMap((order) => [
      [order, 'resolve'],
      [order, 'reject'],
    ]),
  )('leave only the newest current, in the order %s, when they %s', async (order, how) => {
    const next = onePromise();
    const inputs = [deferred(), deferred(), deferred()];
    const results = inputs.map(({ promise }) => next(promise, pair, pair));
    for (const index of order) {
      inputs[index][how](index);
      expect(await results[index]).toEqual([index, index === '2']);
    }
  });

  it('supersede a call whose input has settled but whose callback has not run', async () => {
    const next = onePromise();
    const older = next('old', pair);
    next('new');
    expect(await older).toEqual(['old', false]);
  });

  it('do not touch another race', async () => {
    const result = onePromise()('mine', pair);
    onePromise()('other');
    onePromise().abort();
    expect(await result).toEqual(['mine', true]);
  });

  it('settle when their input does, so that a lock is released', async () => {
    const next = onePromise();
    const input = deferred();
    const release = vi.fn();
    const older = watch(next(input.promise).finally(release));
    await next('new');
    expect(older).toStrictEqual({});
    input.resolve('old');
    await flush();
    expect(older).toEqual({ value: 'old' });
    expect(release).toHaveBeenCalledOnce();
  });
});

describe('a call made from inside', () => {
  it('a function wins over the outer call', async () => {
    const next = onePromise();
    let inner;
    const outer = next(({ signal }) => {
      inner = next('inner', pair);
      return signal.aborted;
    }, pair);
    expect(await outer).toEqual([true, false]);
    expect(await inner).toEqual(['inner', true]);
  });

  it('an abort listener wins over the call that caused the abort', async () => {
    const next = onePromise();
    let inner;
    next(({ signal }) => {
      signal.onabort = () => void (inner = next((context) => context.signal, pair));
      return never();
    });
    const outer = next(({ signal }) => signal.aborted, pair);
    expect(await outer).toEqual([true, false]);
    const [signal, isCurrent] = await inner;
    expect([signal.aborted, isCurrent]).toEqual([false, true]);
  });

  it('an abort listener can be aborted in its turn', async () => {
    const next = onePromise();
    let inner;
    next(({ signal }) => {
      signal.onabort = () => void (inner = next(untilAbort));
      return never();
    });
    next.abort();
    expect(next.isPending).toBe(true);
    next.abort();
    await expect(inner).rejects.toHaveProperty('name', 'AbortError');
  });

  it('the callback of a superseded call wins over the current one', async () => {
    const next = onePromise();
    const older = next('old', () => next('inner', pair));
    const newer = next('new', pair);
    expect(await older).toEqual(['inner', true]);
    expect(await newer).toEqual(['new', false]);
  });
});

describe('a failure that nobody awaits', () => {
  it('is silent when the call was superseded, and still reaches a late await', async () => {
    const next = onePromise();
    const older = next(Promise.reject(failure), () => {});
    next(untilAbort);
    next.abort();
    expect(await takeStrays()).toEqual([]);
    await expect(older).rejects.toBe(failure);
  });

  it('is loud when the call is current', async () => {
    onePromise()(Promise.reject(failure));
    expect(await takeStrays()).toEqual([{ unhandled: failure }]);
  });

  it('is loud when a callback threw it, even in a superseded call', async () => {
    const next = onePromise();
    next(1, throwing('from onFulfilled'));
    next(Promise.reject(failure), null, throwing('from onRejected'));
    next.abort();
    expect(await takeStrays()).toEqual([
      { unhandled: 'from onFulfilled' },
      { unhandled: 'from onRejected' },
    ]);
  });
});
