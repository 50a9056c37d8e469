// Jobs in which every call runs, and succeeds.
import * as cockatiel from 'cockatiel';
import delay from 'delay';
import pLimit from 'p-limit';
import pRetry from 'p-retry';
import { raceSignal } from 'race-signal';
import { abortable, retry, serial, sleep, timeout } from '../../../dist/tasks.js';
import { allAtOnce, inTurn, newContext, task, underOneSignal, work } from './shared.js';

const unlessAborted = (signal, promise) =>
  new Promise((resolve, reject) => {
    const onAbort = () => reject(signal.reason);
    signal.addEventListener('abort', onAbort);
    promise.then(resolve, reject).then(() => signal.removeEventListener('abort', onAbort));
  });

const sleepByHand = (ms, signal) =>
  new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      signal.removeEventListener('abort', onAbort);
      resolve();
    }, ms);
    function onAbort() {
      clearTimeout(timer);
      reject(signal.reason);
    }
    signal.addEventListener('abort', onAbort);
  });

async function retryByHand(context, value) {
  for (let attempt = 1; ; attempt++) {
    try {
      return await unlessAborted(context.signal, task(context, value));
    } catch (error) {
      if (context.signal.aborted || attempt > 3) throw error;
      await sleepByHand(500, context.signal);
    }
  }
}

async function timeoutByHand(context, value) {
  const controller = new AbortController();
  const signal = AbortSignal.any([controller.signal, context.signal]);
  const timer = setTimeout(() => controller.abort(new Error('Timed out')), 5000);
  try {
    return await unlessAborted(signal, task({ signal }, value));
  } finally {
    clearTimeout(timer);
  }
}

function serialByHand() {
  let tail = Promise.resolve();
  return ({ signal }, value) =>
    new Promise((resolve, reject) => {
      const onAbort = () => reject(signal.reason);
      signal.addEventListener('abort', onAbort);
      tail = tail.then(() => {
        signal.removeEventListener('abort', onAbort);
        if (!signal.aborted) return task(newContext(), value).then(resolve, reject);
      });
    });
}

/** Gives each of the overlapping calls a signal of its own, which is made before the clock starts. */
function underOwnSignals(wrapped, size) {
  const contexts = Array.from({ length: size }, newContext);
  return (value) => wrapped(contexts[value], value);
}

const underPolicy = (policy) =>
  underOneSignal(({ signal }, value) => policy.execute((context) => task(context, value), signal));

const sleeping = (wait) => (size) =>
  underOwnSignals(({ signal }, value) => wait(signal).then(() => value), size);

const oneByOne = { size: 100, play: inTurn };

export const helpers = {
  abortable: {
    ...oneByOne,
    ours: () => underOneSignal(abortable(task)),
    peers: {
      'race-signal': () =>
        underOneSignal((context, value) => raceSignal(task(context, value), context.signal)),
    },
    byHand: () =>
      underOneSignal((context, value) => unlessAborted(context.signal, task(context, value))),
  },
  retry: {
    ...oneByOne,
    ours: () => underOneSignal(retry(task)),
    peers: {
      cockatiel: () => underPolicy(cockatiel.retry(cockatiel.handleAll, { maxAttempts: 3 })),
      'p-retry': () =>
        underOneSignal((context, value) => pRetry(() => task(context, value), context)),
    },
    byHand: () => underOneSignal(retryByHand),
  },
  timeout: {
    ...oneByOne,
    ours: () => underOneSignal(timeout(task, 5000)),
    peers: {
      cockatiel() {
        // By default, it also aborts each run that has succeeded, which is slower.
        const options = { strategy: cockatiel.TimeoutStrategy.Aggressive, abortOnReturn: false };
        return underPolicy(cockatiel.timeout(5000, options));
      },
    },
    byHand: () => underOneSignal(timeoutByHand),
  },
  serial: {
    size: 1000,
    play: allAtOnce,
    ours: (size) => underOwnSignals(serial(task), size),
    peers: {
      'p-limit'() {
        const limit = pLimit(1);
        return (value) => limit(work, value);
      },
    },
    byHand: (size) => underOwnSignals(serialByHand(), size),
  },
  sleep: {
    size: 1000,
    play: allAtOnce,
    ours: sleeping((signal) => sleep(0, signal)),
    peers: { delay: sleeping((signal) => delay(0, { signal })) },
    byHand: sleeping((signal) => sleepByHand(0, signal)),
  },
};
