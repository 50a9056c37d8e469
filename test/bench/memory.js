// Measures how memory grows with the work.
import { wrapTask } from '../../dist/index.js';
import { cache, perKey, serial, timeout } from '../../dist/tasks.js';
import { compare } from './measure.js';

async function heapInUse() {
  await new Promise(setImmediate);
  globalThis.gc();
  return process.memoryUsage().heapUsed / 1000;
}

/** Makes calls that listen to their signal and never settle. Gives the kilobytes in use after. */
async function heapAfterAbandoning(calls) {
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
async function heapPerSupersededCaller(hasTimeout) {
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
const keyed = {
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

/** Makes 100,000 calls, a thousand at a time, over that many keys. Gives the kilobytes in use after. */
async function heapAfterKeys(build, keys) {
  const calls = 100_000;
  const call = build();
  for (let done = 0; done < calls; done += 1000) {
    const batch = Array.from({ length: 1000 }, (_, index) => (done + index) % keys);
    const results = await Promise.all(batch.map(call));
    if (results.at(-1) !== batch.at(-1)) throw new Error('A key got the result of another');
  }
  const kilobytes = await heapInUse();
  // One more call, so that the helper was alive during the collection.
  await call(0);
  return kilobytes;
}

/** Makes runs of `timeout` under one signal that lives on. Gives the kilobytes in use after. */
async function heapAfterTimeouts(runs) {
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
async function heapAfterLeavingListeners(calls, removesListener) {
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

export async function measureMemory() {
  const inRounds = { unit: 'kB', rounds: 3, warmUp: 0 };
  const bySize = (title, size, measure) =>
    compare(title, inRounds, {
      [10 * size]: () => measure(10 * size),
      [size]: () => measure(size),
    });

  await bySize('Heap in use, by the number of abandoned calls', 100_000, heapAfterAbandoning);
  for (const [name, build] of Object.entries(keyed)) {
    await bySize(`Heap in use, by the keys of ${name}`, 10_000, (keys) =>
      heapAfterKeys(build, keys),
    );
  }
  await compare(
    'Heap kept by each superseded caller of a shared run that hangs',
    { unit: 'B', rounds: 3, warmUp: 1 },
    {
      'with a timeout inside': () => heapPerSupersededCaller(true),
      'without a timeout': () => heapPerSupersededCaller(false),
    },
  );
  await bySize('Heap in use, by the runs of timeout under one signal', 10_000, heapAfterTimeouts);
  // Last and only once, because on Node 20 this memory never comes back.
  const removesIt = await heapAfterLeavingListeners(100_000, true);
  const leavesIt = await heapAfterLeavingListeners(100_000, false);
  console.log(
    `100,000 runs of timeout that leave a listener keep ${Math.round(leavesIt - removesIt)} kB`,
  );
}
