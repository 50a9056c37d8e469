import { onePromise, RequestManager, wrap, wrapTask } from 'one-promise-wins';
import { describe, expect, it, vi } from 'vitest';
import { deferred, never, throwing, untilAbort } from '../support/promises.js';

const failure = new Error('failed');
const identity = (value) => value;

const withoutContext = (fn) =>
  function (_, ...args) {
    return fn.apply(this, args);
  };

describe.each([
  ['wrap', wrap],
  ['wrapTask', (fn) => wrapTask(withoutContext(fn))],
  ['RequestManager', (fn) => new RequestManager().wrap(fn)],
])('a function from %s', (_, wrapper) => {
  it('passes on its this and exactly its arguments, at once', () => {
    const fn = vi.fn();
    const owner = { method: wrapper(fn) };
    owner.method(1, undefined);
    owner.method();
    expect(fn.mock.calls).toStrictEqual([[1, undefined], []]);
    expect(fn.mock.contexts[0]).toBe(owner);
  });

  it.each([{}, 0, undefined])('gives the result or error %j of a current call', async (outcome) => {
    expect(await wrapper(identity)(outcome)).toBe(outcome);
    await expect(wrapper(throwing(outcome))()).rejects.toBe(outcome);
  });

  it.each(['resolve', 'reject'])('gives null when a superseded call comes to %s', async (how) => {
    const wrapped = wrapper(identity);
    const input = deferred();
    const older = wrapped(input.promise);
    expect(await wrapped('new')).toBe('new');
    input[how](failure);
    expect(await older).toBeNull();
  });

  it('has a race of its own', async () => {
    const result = wrapper(identity)('mine');
    wrapper(identity)('other');
    expect(await result).toBe('mine');
  });

  it('loses to a call that it makes itself', async () => {
    let inner;
    const wrapped = wrapper((name) => {
      if (name === 'outer') inner = wrapped('inner');
      return name;
    });
    expect([await wrapped('outer'), await inner]).toEqual([null, 'inner']);
  });
});

describe('a next given to wrap and wrapTask', () => {
  it('lets them share one race, with its flag and its abort', async () => {
    const next = onePromise();
    const results = [wrapTask(untilAbort, next)(), wrap(identity, next)(1)];
    expect(next.isPending).toBe(true);
    next.abort();
    expect(await Promise.all(results)).toEqual([null, null]);
  });
});

it('wrap makes no context, which its function would never see', async () => {
  const construct = vi.spyOn(globalThis, 'Proxy');
  const result = wrap(identity)('rows');
  const contexts = construct.mock.calls.length;
  construct.mockRestore();
  expect([await result, contexts]).toEqual(['rows', 0]);
});

describe('wrapTask', () => {
  it('gives the context first', () => {
    const task = vi.fn(never);
    wrapTask(task)('query');
    expect(task.mock.calls).toEqual([[{ signal: expect.any(AbortSignal) }, 'query']]);
  });
});

describe('RequestManager', () => {
  it('puts all that one manager wraps in one race', async () => {
    const manager = new RequestManager();
    const results = [manager.wrap(identity)('old'), manager.wrap(identity)('new')];
    expect(await Promise.all(results)).toEqual([null, 'new']);
  });

  it('has wrap on its prototype, for subclasses to build on', async () => {
    class Doubling extends RequestManager {
      wrap(fn) {
        return super.wrap((value) => fn(value) * 2);
      }
    }
    expect(await new Doubling().wrap(identity)(2)).toBe(4);
  });
});
