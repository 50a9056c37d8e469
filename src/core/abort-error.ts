/**
 * The reason with which a superseded call's signal aborts. Its `name` is `'AbortError'`. Safari's
 * `fetch` and axios reject with errors of their own, so tell a superseded call by `isCurrent`.
 * A program that uses both `import` and `require` has two of these classes.
 *
 * @example
 * next((context) => fetchRows(context, query), (rows, isCurrent) => isCurrent && show(rows), (error, isCurrent) => {
 *   if (isCurrent) report(error);
 *   else if (error instanceof OnePromiseAbortError) console.debug(error.message);
 * });
 */
export class OnePromiseAbortError extends Error {
  constructor(message: string = 'Superseded') {
    super(message);
    this.name = 'AbortError';
  }
}
