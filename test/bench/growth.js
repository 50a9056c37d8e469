// Measures how time and memory grow with the work.
import { wrapTask } from '../../dist/index.js';
import { cache, perKey, serial, timeout } from '../../dist/tasks.js';

async function heapInUse() {
  await new Promise(setImmediate);
  globalThis.gc();
  return process.memoryUsage().heapUsed / 1000;
}

/** Fills a cache, then asks for that many of its keys in turn. Gives the nanoseconds for each hit. */
export async function timeCacheHits(max, keysAsked) {
  const hits = 50_000;
  const context = new AbortController();
  let misses = 0;
  const cached = cache(() => misses++, { max, ttl: Infinity });
  // The keys are of one length whatever `max` is.
  const ask = (index) => cached(context, 100_000 + index);
  for (let index = 0; index < max; index++) await ask(index);

  const start = performance.now();
  for (let index = 0; index < hits; index++) await ask(index % keysAsked);
  const elapsed = performance.now() - start;
  if (misses !== max) throw new Error('Not every call was a hit');
  return (elapsed * 1e6) / hits;
}

/** Makes calls that listen to their signal and never settle. Gives the kilobytes in use after. */
export async function heapAfterAbandoning(calls) {
  let aborts = 0;
  const call = wrapTask(({ signal }) => {
    signal.addEventListener('abort', () => aborts++);
    return new Promise(() => {});
  });
  for (let done = 0; done < calls; done++) {
    call();
    if (done % 1000 === 0) await new Promise(setImmediate);
  }
  const kilobytes = await heapInUse();
  // One more call, so that the race was alive during the collection.
  call();
  if (aborts !== calls) throw new Error('Not every call was aborted');
  return kilobytes;
}

/**
 * Lets calls supersede each other on one shared run that hangs. Gives the bytes that each of them
 * keeps. With `timeout` inside the cache, that is measured after the time limit has ended the run.
 */
export async function heapPerSupersededCaller(hasTimeout) {
  const callers = 20_000;
  const hangingRuns = [];
  const hang = () => new Promise((resolve) => hangingRuns.push(resolve));
  const call = wrapTask(cache(hasTimeout ? timeout(hang, 1) : hang, { share: true }));
  const before = await heapInUse();
  for (let done = 1; done < callers; done++) call();
  const newest = call().catch(() => {});
  if (hasTimeout) await newest;
  const after = await heapInUse();
  if (hangingRuns.length !== 1) throw new Error('Not every call joined the run');
  hangingRuns[0]();
  await newest;
  return ((after - before) * 1000) / callers;
}

/** Each makes a function that takes a key, and resolves to it. */
export const keyed = {
  perKey() {
    const nextFor = perKey();
    return (key) => nextFor(key)(async () => key);
  },
  serial() {
    const context = new AbortController();
    const put = serial(async (_context, key) => key, { key: (key) => key });
    return (key) => put(context, key);
  },
};

/**
 * Makes 100,000 calls, a thousand at a time, spread over that many keys. The number of calls is
 * fixed so that each size pays for as many collections. Gives nanoseconds a call, and kilobytes after.
 */
export async function useKeys(build, keys) {
  const calls = 100_000;
  const call = build();
  const start = performance.now();
  for (let done = 0; done < calls; done += 1000) {
    const batch = Array.from({ length: 1000 }, (_, index) => (done + index) % keys);
    const results = await Promise.all(batch.map(call));
    if (results.at(-1) !== batch.at(-1)) throw new Error('A key got the result of another');
  }
  const ns = ((performance.now() - start) * 1e6) / calls;
  const kB = await heapInUse();
  // One more call, so that the helper was alive during the collection.
  await call(0);
  return { ns, kB };
}

/** Makes runs of `timeout` under one signal that lives on. Gives the kilobytes in use after. */
export async function heapAfterTimeouts(runs) {
  const context = new AbortController();
  const run = timeout(() => {}, 1000);
  for (let done = 0; done < runs; done++) {
    await run(context);
    if (done % 1000 === 0) await new Promise(setImmediate);
  }
  const kilobytes = await heapInUse();
  await run(context);
  return kilobytes;
}

/** Makes calls of `timeout` whose task leaves a listener on its signal. Gives the kilobytes in use after. */
export async function heapAfterLeavingListeners(calls, removesListener) {
  const task = ({ signal }) => {
    const onAbort = () => {};
    signal.addEventListener('abort', onAbort);
    if (removesListener) signal.removeEventListener('abort', onAbort);
  };
  const call = wrapTask(timeout(task, 1000));
  for (let done = 0; done < calls; done++) {
    await call();
    if (done % 1000 === 0) await new Promise(setImmediate);
  }
  // Node lets go of a signal's parts only after an earlier collection.
  await heapInUse();
  return heapInUse();
}
