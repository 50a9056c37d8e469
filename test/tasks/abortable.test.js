import { OnePromiseAbortError, onePromise } from 'one-promise-wins';
import { abortable } from 'one-promise-wins/tasks';
import { describe, expect, it } from 'vitest';
import { never } from '../support/promises.js';

describe('abortable', () => {
  it('rejects as soon as the call is superseded, though the work never ends', async () => {
    const next = onePromise();
    const older = next(abortable(never));
    next('newer');
    await expect(older).rejects.toBeInstanceOf(OnePromiseAbortError);
  });

  it('rejects when the task itself supersedes the call', async () => {
    const next = onePromise();
    await expect(next(abortable(next.abort))).rejects.toBeInstanceOf(OnePromiseAbortError);
  });
});
