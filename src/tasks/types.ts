import type { OnePromiseNextContext } from '../index.js';

/** What a helper returns: a task that always gives a promise. */
export type AsyncTask<Args extends unknown[], Result, This> = (
  this: This,
  context: OnePromiseNextContext,
  ...args: Args
) => Promise<Result>;
