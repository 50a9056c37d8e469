// Each cache takes a task and its largest number of entries, and makes a function that asks for a key.
import { hashKey, QueryClient } from '@tanstack/query-core';
import { LRUCache } from 'lru-cache';
import { cache } from '../../../dist/tasks.js';
import { check, newContext } from './shared.js';

const ttl = 600_000;
/** TanStack Query's `hashKey` is `JSON.stringify` with sorted fields. */
const toId = (key) => (typeof key === 'object' ? hashKey(key) : key);

const ours = (load, max) => cache(load, { ttl, max, share: true });

function lruCache(load, max) {
  const fetchMethod = (_id, _stale, { signal, context }) => load({ signal }, context);
  const entries = new LRUCache({ ttl, max, fetchMethod });
  return ({ signal }, key) => entries.fetch(toId(key), { signal, context: key });
}

function tanStackQuery(load) {
  const client = new QueryClient({ defaultOptions: { queries: { gcTime: Infinity } } });
  const queryFn = (context) => load(context, context.queryKey[0]);
  return (_context, key) => client.fetchQuery({ queryKey: [key], queryFn, staleTime: ttl });
}

/** It does not watch its arguments, and its order of use is a `Map`'s. */
function byHand(load, max) {
  const entries = new Map();
  const runs = new Map();

  function start(id, key) {
    const run = { controller: new AbortController(), callers: 0 };
    runs.set(id, run);
    run.result = load({ signal: run.controller.signal }, key)
      .then((result) => {
        if (run.callers) entries.set(id, { result, expires: Date.now() + ttl });
        if (entries.size > max) entries.delete(entries.keys().next().value);
        return result;
      })
      .finally(() => runs.get(id) === run && runs.delete(id));
    return run;
  }

  const join = (id, run, signal) =>
    new Promise((resolve, reject) => {
      function leave() {
        reject(signal.reason);
        if (--run.callers === 0 && runs.delete(id)) run.controller.abort();
      }
      run.callers++;
      signal.addEventListener('abort', leave);
      run.result.then(resolve, reject).then(() => signal.removeEventListener('abort', leave));
    });

  return async (context, key) => {
    const id = toId(key);
    const entry = entries.get(id);
    entries.delete(id);
    if (!(entry?.expires > Date.now()))
      return join(id, runs.get(id) ?? start(id, key), context.signal);
    entries.set(id, entry);
    return entry.result;
  };
}

/** Makes a job's contenders from `use(build, size)`, which gives the call for one kind of cache. */
const withEachCache = (use) => ({
  ours: (size) => use(ours, size),
  peers: {
    'lru-cache': (size) => use(lruCache, size),
    'TanStack Query': (size) => use(tanStackQuery, size),
  },
  byHand: (size) => use(byHand, size),
});

/** Fills a cache with `size` keys, and then makes as many hits on the first `hotKeys` of them. */
const hits = (size, keyFor, hotKeys = Infinity) => ({
  size,
  async play(ask, size) {
    for (let done = 0; done < size; done++) check(await ask(done % hotKeys), done % hotKeys);
  },
  ...withEachCache(async (build, size) => {
    // Each run gives the next number, so a miss after the filling fails the check.
    let runs = 0;
    const cached = build(async () => runs++, size);
    const context = newContext();
    const ask = (index) => cached(context, keyFor(index));
    for (let index = 0; index < size; index++) await ask(index);
    return ask;
  }),
});

const idFor = (index) => 100_000 + index;

export const caches = {
  'cache, a hit on an id': hits(100, idFor),
  'cache, a hit on a URL': hits(100, (page) => `/rows?q=lisbon&page=${page}`),
  'cache, a hit on two hot keys': hits(100, idFor, 2),
  'cache, a hit on an object': hits(100, (page) => ({
    page,
    text: 'lisbon',
    tags: ['new', 'open'],
  })),
  // The size is the number of rows in the key, and the time is for each row.
  'cache, a hit on a large key': {
    size: 1000,
    play: async (ask) => check(await ask(), 0),
    ...withEachCache(async (build, size) => {
      let runs = 0;
      const cached = build(async () => runs++, 100);
      const context = newContext();
      const rows = Array.from({ length: size }, (_, id) => ({ id, name: `row ${id}` }));
      const ask = () => cached(context, { rows });
      await ask();
      return ask;
    }),
  },
  'cache, a shared miss': {
    size: 100,
    async play(askForNewKey, size) {
      for (let done = 0; done < size; done++) await askForNewKey();
    },
    ...withEachCache((build, size) => {
      let runs = 0;
      const cached = build(async ({ signal }) => signal.aborted || runs++, size);
      const contexts = [newContext(), newContext()];
      return async () => {
        const key = runs;
        const results = await Promise.all(contexts.map((context) => cached(context, key)));
        results.forEach((result) => check(result, key));
      };
    }),
  },
};
