import { retry } from 'one-promise-wins/tasks';
import { describe, expect, it, vi } from 'vitest';
import { manualContext, tick, withFakeClock } from '../support/clock.js';
import { deferred, never, throwing, watch } from '../support/promises.js';

withFakeClock();

/** Starts a retried task that fails with "error <attempt>" the first `failures` times. */
function start(options, failures = Infinity) {
  const context = manualContext();
  const times = [];
  const task = async () => {
    if (times.push(performance.now()) <= failures) throw `error ${times.length}`;
    return 'rows';
  };
  return { context, times, outcome: watch(retry(task, options)(context)) };
}

describe('retry', () => {
  it('tries three more times, 500 ms apart, and ends with the last error', async () => {
    const { times, outcome } = start();
    await tick(1500);
    expect([times, outcome]).toEqual([[0, 500, 1000, 1500], { error: 'error 4' }]);
  });

  it('makes one attempt for no retries, and any number for Infinity', async () => {
    const once = start({ retries: 0 });
    const endless = start({ retries: Infinity, delay: 1 }, 200);
    await tick(200);
    expect([once.outcome, endless.outcome]).toEqual([{ error: 'error 1' }, { value: 'rows' }]);
  });

  it('asks delay and when about each failure that it could retry', async () => {
    const delay = vi.fn((attempt) => attempt * 100);
    const when = vi.fn(() => true);
    const { times } = start({ retries: 2, delay, when });
    await tick(300);
    expect(times).toEqual([0, 100, 300]);
    expect(delay.mock.calls).toEqual([
      [1, 'error 1'],
      [2, 'error 2'],
    ]);
    expect(when.mock.calls).toEqual([
      ['error 1', 1],
      ['error 2', 2],
    ]);
  });

  it('ends with the error that when refuses', async () => {
    const { outcome } = start({ when: (_, attempt) => attempt < 2 });
    await tick(500);
    expect(outcome).toEqual({ error: 'error 2' });
  });

  it.each([
    ['a promise of false', async () => false, 1],
    ['undefined', () => {}, 1],
    ['0', () => 0, 1],
    ['a promise of true', async () => true, 4],
  ])('goes by a when that returns %s', async (_, when, attempts) => {
    const { outcome } = start({ when });
    await tick(1500);
    expect(outcome).toEqual({ error: `error ${attempts}` });
  });

  it('does not wait for when after an abort, and keeps its late failure silent', async () => {
    const answer = deferred();
    const { context, outcome } = start({ when: () => answer.promise });
    await tick();
    context.abort('gone');
    await tick();
    expect(outcome).toEqual({ error: 'gone' });
    answer.reject('late');
  });

  it.each(['delay', 'when'])('ends with what %s throws', async (option) => {
    const { outcome } = start({ [option]: throwing('broken') });
    await tick();
    expect(outcome).toEqual({ error: 'broken' });
  });

  it.each([NaN, -1, undefined, 2 ** 31])('names delay when it returns %s', async (ms) => {
    const { outcome } = start({ delay: () => ms });
    await tick();
    expect(outcome.error.message).toMatch(/^retry: delay/);
    expect(outcome.error.cause).toBe('error 1');
  });

  it('ends at once when aborted during the delay', async () => {
    const { context, times, outcome } = start();
    await tick(499);
    context.abort('gone');
    await tick();
    expect(outcome).toEqual({ error: 'gone' });
    await tick(5000);
    expect(times).toEqual([0]);
  });

  it('ends at once when aborted during an attempt, and does not ask when', async () => {
    const context = manualContext();
    const when = vi.fn();
    const result = retry(never, { when })(context);
    context.abort('gone');
    await expect(result).rejects.toBe('gone');
    expect(when).not.toHaveBeenCalled();
  });
});
