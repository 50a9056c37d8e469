/**
 * The reason with which a superseded call's signal aborts. Its `name` is `'AbortError'`.
 *
 * @example
 * next((context) => fetchRows(context, query), show, (error) => {
 *   if (!(error instanceof OnePromiseAbortError)) report(error);
 * });
 */
export class OnePromiseAbortError extends Error {
  constructor(message: string = 'Superseded') {
    super(message);
    this.name = 'AbortError';
  }
}
