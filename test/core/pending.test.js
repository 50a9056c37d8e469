import { onePromise } from 'one-promise-wins';
import { describe, expect, it } from 'vitest';
import { deferred, flush, never, throwing, untilAbort } from '../support/promises.js';
import { takeStrays } from '../support/strays.js';

const failure = new Error('failed');

function loggedRace() {
  const log = [];
  return { log, next: onePromise({ onChangeIsPending: (isPending) => log.push(isPending) }) };
}

describe('isPending', () => {
  it('tells at once whether a current call is unsettled', async () => {
    const next = onePromise();
    expect(next.isPending).toBe(false);
    const result = next(
      () => next.isPending,
      (inFunction) => [inFunction, next.isPending],
    );
    expect(next.isPending).toBe(true);
    expect(await result).toEqual([true, false]);
  });

  it('cannot be set', () => {
    const next = onePromise();
    expect(() => (next.isPending = true)).toThrow(TypeError);
    expect(next.isPending).toBe(false);
  });
});

describe('onChangeIsPending', () => {
  it('gets nothing at creation, or for an abort when idle', async () => {
    const { next, log } = loggedRace();
    next.abort();
    await flush();
    expect(log).toEqual([]);
  });

  it('gets each change in a microtask, even those of one tick', async () => {
    const { next, log } = loggedRace();
    next(never);
    next.abort();
    next.abort();
    next(never);
    expect(log).toEqual([]);
    await Promise.resolve();
    expect(log).toEqual([true, false, true]);
  });

  it.each(['resolve', 'reject'])('stays on when an older call comes to %s', async (how) => {
    const { next, log } = loggedRace();
    const [older, newer] = [deferred(), deferred()];
    next(older.promise);
    next(newer.promise);
    older[how]();
    await flush();
    expect(log).toEqual([true]);
    newer.resolve();
    await flush();
    expect(log).toEqual([true, false]);
  });

  it.each([
    ['returns', () => 1],
    ['throws', throwing(failure)],
  ])('goes off when a newer function %s at once', async (_, input) => {
    const { next, log } = loggedRace();
    next(untilAbort);
    await next(input).catch(() => {});
    expect(log).toEqual([true, false]);
  });

  it.each([
    ['succeeds', () => 1],
    ['fails', throwing(failure)],
  ])('goes off between the callback and the awaiting code when a call %s', async (_, input) => {
    const { next, log } = loggedRace();
    const callback = () => log.push('callback');
    await next(input, callback, callback);
    log.push('resumed');
    expect(log).toEqual([true, 'callback', false, 'resumed']);
  });

  it('goes off when a callback throws, or never ends', async () => {
    const { next, log } = loggedRace();
    await expect(next(throwing(0), null, throwing(failure))).rejects.toBe(failure);
    next(1, never);
    await flush();
    expect(log).toEqual([true, false, true, false]);
  });

  it('keeps alternating when it makes a call itself', async () => {
    const log = [];
    const next = onePromise({
      onChangeIsPending: (isPending) => log.push(isPending) === 2 && next('again'),
    });
    next('first');
    await flush();
    expect(log).toEqual([true, false, true, false]);
  });

  it('raises an uncaught error when it throws, and affects no call', async () => {
    const next = onePromise({ onChangeIsPending: throwing(failure) });
    expect(await next(1, (_, isCurrent) => isCurrent)).toBe(true);
    expect(next.isPending).toBe(false);
    expect(await takeStrays()).toEqual([{ uncaught: failure }, { uncaught: failure }]);
  });
});
