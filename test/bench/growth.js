// Measures that must stay flat as the work grows.
import { wrapTask } from '../../dist/index.js';
import { cache } from '../../dist/tasks.js';

/** Fills a cache, then asks for its least recently used entry again and again. Gives nanoseconds. */
export async function timeCacheHits(max) {
  const hits = 50_000;
  const context = new AbortController();
  let misses = 0;
  const cached = cache(() => misses++, { max, ttl: Infinity });
  // The keys are of one length whatever `max` is.
  const ask = (index) => cached(context, 100_000 + (index % max));
  for (let index = 0; index < max; index++) await ask(index);

  const start = performance.now();
  for (let index = 0; index < hits; index++) await ask(index);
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
  await new Promise(setImmediate);
  globalThis.gc();
  const { heapUsed } = process.memoryUsage();
  // One more call, so that the race was alive during the collection.
  call();
  if (aborts !== calls) throw new Error('Not every call was aborted');
  return heapUsed / 1000;
}
