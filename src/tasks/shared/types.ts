import type { OnePromiseNextContext } from '../../index.js';

/**
 * What a helper returns: a task that always gives a promise.
 *
 * @example
 * const patientRows: AsyncTask<[query: string], string[]> = retry(fetchRows);
 */
export type AsyncTask<Args extends unknown[], Result, This = unknown> = (
  this: This,
  context: OnePromiseNextContext,
  ...args: Args
) => Promise<Result>;
