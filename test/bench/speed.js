// Times the jobs. It runs in Node and in a browser.
import { caches } from './jobs/caches.js';
import { helpers } from './jobs/helpers.js';
import { hooks } from './jobs/hooks.js';
import { races } from './jobs/races.js';
import { stores } from './jobs/stores.js';
import { compare } from './measure.js';

const jobs = { ...races, ...helpers, ...caches, ...stores, ...(globalThis.document && hooks) };
const inRounds = { unit: 'ns', rounds: 15, warmUp: 3 };
const inFewRounds = { unit: 'ns', rounds: 7, warmUp: 1 };
/** Long enough for a browser's coarse clock, and for each contender to pay for its own garbage. */
const SAMPLE_MS = 30;

/** Waits for a task that is not a timer's. A browser delays timers that are nested five deep. */
function nextTask() {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resolve) => (port1.onmessage = resolve)).then(() => port1.close());
}

/** Gives a function that plays a job for a while, and gives the nanoseconds for each call. */
const timing = (play, build, size) => async () => {
  const call = await build(size);
  await nextTask();
  const start = performance.now();
  let calls = 0;
  // Reading the clock after each small play would be a large part of the time.
  const playsBetweenReads = Math.ceil(100 / size);
  while (performance.now() - start < SAMPLE_MS) {
    for (let done = 0; done < playsBetweenReads; done++) await play(call, size);
    calls += playsBetweenReads * size;
    if (size >= 1000) await nextTask();
  }
  return ((performance.now() - start) * 1e6) / calls;
};

/** Times the jobs whose name matches the pattern. */
export async function timeJobs(pattern) {
  for (const [name, { size, play, ours, peers, byHand }] of Object.entries(jobs)) {
    if (!RegExp(pattern).test(name)) continue;

    const contenders = Object.entries({ ours, ...peers, 'by hand': byHand });
    for (const calls of [size, 10 * size]) {
      const timings = contenders.map(([name, build]) => [name, timing(play, build, calls)]);
      await compare(`${name}, at a size of ${calls}`, inRounds, Object.fromEntries(timings));
    }

    // More calls at once mean more work for the garbage collector, which the code by hand shows too.
    for (const [who, build] of Object.entries({ ours, 'by hand': byHand })) {
      const growth = [100 * size, size].map((calls) => [`at ${calls}`, timing(play, build, calls)]);
      await compare(
        `${name}, ${who} at 100 times the size`,
        inFewRounds,
        Object.fromEntries(growth),
      );
    }
  }
}
