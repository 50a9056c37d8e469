import { OnePromiseAbortError, onePromise } from 'one-promise-wins';
import { describe, expect, it, vi } from 'vitest';
import { never } from '../support/promises.js';

/** Makes a call and returns its context, with the signal still unread. */
function contextOf(next, input = never()) {
  let captured;
  next(
    (context) => {
      captured = context;
      return input;
    },
    null,
    () => {},
  );
  return captured;
}

describe('the signal', () => {
  it('aborts before the new function runs', async () => {
    const next = onePromise();
    const { signal } = contextOf(next);
    expect(signal.aborted).toBe(false);
    expect(await next(() => signal.aborted)).toBe(true);
  });

  it('costs no controller while nobody reads it', () => {
    const Native = AbortController;
    const Controller = vi.fn(function () {
      return new Native();
    });
    vi.stubGlobal('AbortController', Controller);
    const next = onePromise();
    const context = contextOf(next);
    expect(context.method).toBeUndefined();
    contextOf(next);
    next.abort();
    expect(Controller).not.toHaveBeenCalled();
    expect(context.signal).toBeDefined();
    expect(Controller).toHaveBeenCalledOnce();
  });

  it('is the same on each read, and survives a copy of the context', () => {
    const context = contextOf(onePromise());
    const copy = { ...context };
    expect(Object.keys(copy)).toEqual(['signal']);
    expect(copy.signal).toBeInstanceOf(AbortSignal);
    expect(copy.signal).toBe(context.signal);
    expect(Object.assign({}, context).signal).toBe(context.signal);
  });

  it('sits in a context that otherwise acts as a plain object of its own', () => {
    const next = onePromise();
    const context = contextOf(next);
    context.method = 'POST';
    expect([context.method, 'signal' in context, `${context}`]).toEqual(['POST', true, `${{}}`]);
    expect(contextOf(next).method).toBeUndefined();
  });

  it('is already aborted when first read after supersession, and leaves the newer call alone', () => {
    const next = onePromise();
    const older = contextOf(next);
    const { signal } = contextOf(next);
    expect(older.signal.reason).toBeInstanceOf(OnePromiseAbortError);
    expect(signal.aborted).toBe(false);
    next.abort();
    expect(signal.aborted).toBe(true);
  });

  it('cannot be read from a frozen context', () => {
    const context = Object.freeze(contextOf(onePromise()));
    expect(() => context.signal).toThrow(TypeError);
  });

  it('is aborted when first read after a superseded call settled', async () => {
    const next = onePromise();
    const older = contextOf(next, 'done');
    await next('new');
    expect(older.signal.aborted).toBe(true);
  });

  describe.each([
    ['fulfilled', () => Promise.resolve()],
    ['rejected', () => Promise.reject(new Error('failed'))],
  ])('of a call that %s', (_, makeInput) => {
    it.each(['before', 'after'])('never aborts, if first read %s it settled', async (when) => {
      const next = onePromise();
      const context = contextOf(next, makeInput());
      if (when === 'before') expect(context.signal.aborted).toBe(false);
      await Promise.resolve();
      next.abort();
      next('new');
      expect(context.signal.aborted).toBe(false);
    });
  });

  it('does not abort when its own callback makes the next call', async () => {
    const next = onePromise();
    const signal = await next(
      (context) => context.signal,
      (value) => next(value),
    );
    expect(signal.aborted).toBe(false);
  });
});

describe('the abort reason', () => {
  it('is an Error with a message, named as filters expect', () => {
    const next = onePromise();
    const { signal } = contextOf(next);
    next('new');
    expect(signal.reason).toBeInstanceOf(OnePromiseAbortError);
    expect(signal.reason).toBeInstanceOf(Error);
    expect(String(signal.reason)).toBe('AbortError: Superseded');
  });

  it('can be made with a message of its own', () => {
    expect(String(new OnePromiseAbortError('Closed'))).toBe('AbortError: Closed');
  });
});

describe('abort', () => {
  it('supersedes the current call with nothing, and leaves next usable', async () => {
    const next = onePromise();
    const result = next(1, (_, isCurrent) => isCurrent);
    next.abort();
    expect(await result).toBe(false);
    expect(await next(2, (_, isCurrent) => isCurrent)).toBe(true);
  });

  it('serves as an event listener as it is', () => {
    const next = onePromise();
    const { signal } = contextOf(next);
    const button = new EventTarget();
    button.addEventListener('click', next.abort);
    button.dispatchEvent(new Event('click'));
    expect(signal.reason).toBeInstanceOf(OnePromiseAbortError);
    expect(next.isPending).toBe(false);
  });
});
