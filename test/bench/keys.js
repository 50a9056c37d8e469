// What it costs to tell that arguments are the same: a cache hit, here and in TanStack Query.
import { QueryClient } from '@tanstack/query-core';
import { cache } from '../../dist/tasks.js';

const rows = Array.from({ length: 10_000 }, (_, id) => ({ id, name: `row ${id}`, isDone: false }));

/** Each makes a new list of arguments with the same content, as a render does. */
export const keys = {
  number: () => [7],
  URL: () => ['/rows?q=lisbon&page=2'],
  small: () => ['rows', { page: 3, text: 'lisbon', tags: ['new', 'open'] }],
  large: () => ['rows', { rows }],
};

/** Each takes a task, and makes a function that asks for a key. */
export const caches = {
  'TanStack Query fetchQuery'(queryFn) {
    const client = new QueryClient();
    return (queryKey) => client.fetchQuery({ queryKey, queryFn, staleTime: Infinity });
  },
  cache(task) {
    const context = new AbortController();
    const cached = cache(task, { ttl: Infinity });
    return (key) => cached(context, ...key);
  },
};

/** Gives the nanoseconds for each hit. */
export async function timeHits(build, makeKey, hits) {
  let misses = 0;
  const ask = build(() => ++misses);
  await ask(makeKey());

  const start = performance.now();
  for (let done = 0; done < hits; done++) await ask(makeKey());
  const elapsed = performance.now() - start;
  if (misses !== 1) throw new Error('Not every call was a hit');
  return (elapsed * 1e6) / hits;
}
