// Jobs in which a newer call supersedes an older one.
import { onlyResolvesLast } from 'awesome-only-resolves-last-promise';
import onlyLastPromise from 'only-last-promise';
import pDebounce from 'p-debounce';
import { Subject, switchMap } from 'rxjs';
import { onePromise, RequestManager, wrap, wrapTask } from '../../../dist/index.js';
import { debounce, perKey, throttled } from '../../../dist/tasks.js';
import { allAtOnce, inBurst, task, work } from './shared.js';

function counterGuard() {
  let newest = 0;
  return (value) => {
    const id = ++newest;
    return work(value).then(
      (result) => (id === newest ? result : null),
      (error) => (id === newest ? Promise.reject(error) : null),
    );
  };
}

function controllerGuard() {
  let pending;
  return async (value) => {
    pending?.abort();
    const controller = new AbortController();
    const { signal } = controller;
    pending = controller;
    try {
      const result = await task({ signal }, value);
      return signal.aborted ? null : result;
    } catch (error) {
      if (signal.aborted) return null;
      throw error;
    } finally {
      if (pending === controller) pending = undefined;
    }
  };
}

const racePeers = {
  'awesome-only-resolves-last-promise': () => onlyResolvesLast(work),
  'only-last-promise'() {
    const race = onlyLastPromise();
    // It rejects superseded calls, so its users must catch them.
    return (value) => race(work(value)).catch(() => null);
  },
  RxJS() {
    const calls = new Subject();
    let deliver;
    calls.pipe(switchMap(work)).subscribe((result) => deliver(result));
    // A stream has no promise for each call, so only the call that is awaited pays for one.
    return (value, isAwaited) => {
      calls.next(value);
      if (isAwaited) return new Promise((resolve) => (deliver = resolve));
    };
  },
};
const race = { size: 4, play: inBurst, peers: racePeers, byHand: counterGuard };

/** It owns both the race and the wait, so only a call that starts needs a signal. */
function debounceByHand() {
  let timer, settleOlder, controller;
  return (value) =>
    new Promise((resolve, reject) => {
      clearTimeout(timer);
      controller?.abort();
      controller = undefined;
      settleOlder?.(null);
      settleOlder = resolve;
      timer = setTimeout(() => {
        controller = new AbortController();
        task({ signal: controller.signal }, value).then(resolve, reject);
      }, 1);
    });
}

function throttleByHand() {
  const start = controllerGuard();
  let nextStart = 0;
  let timer, waiting;
  function startWaiting() {
    clearTimeout(timer);
    nextStart = performance.now() + 1;
    waiting.resolve(start(waiting.value));
    timer = waiting = undefined;
  }
  return (value) =>
    new Promise((resolve) => {
      waiting?.resolve(null);
      waiting = { resolve, value };
      const remaining = nextStart - performance.now();
      if (remaining > 0) timer ??= setTimeout(startWaiting, Math.ceil(remaining));
      else startWaiting();
    });
}
const wait = { size: 2000, play: inBurst, peers: { 'p-debounce': () => pDebounce(work, 1) } };

function perKeyByHand() {
  const newest = new Map();
  let count = 0;
  return (key) => {
    const id = ++count;
    newest.set(key, id);
    const endsCurrent = () => newest.get(key) === id && newest.delete(key);
    return work(key).then(
      (result) => (endsCurrent() ? result : null),
      (error) => (endsCurrent() ? Promise.reject(error) : null),
    );
  };
}

const ifCurrent = (result, isCurrent) => (isCurrent ? result : null);

export const races = {
  next: {
    ...race,
    ours() {
      const next = onePromise();
      return (value) => next(work(value), ifCurrent);
    },
  },
  wrap: { ...race, ours: () => wrap(work) },
  RequestManager: { ...race, ours: () => new RequestManager().wrap(work) },
  // This also times OnePromiseAbortError, with which each superseded call aborts.
  wrapTask: { ...race, ours: () => wrapTask(task), byHand: controllerGuard },
  debounce: { ...wait, ours: () => wrapTask(debounce(task, 1)), byHand: debounceByHand },
  throttled: { ...wait, ours: () => wrapTask(task, throttled(1)), byHand: throttleByHand },
  perKey: {
    size: 2000,
    play: allAtOnce,
    ours() {
      const nextFor = perKey();
      return (key) => nextFor(key)(work(key), ifCurrent);
    },
    peers: {
      'awesome-only-resolves-last-promise'() {
        const races = new Map();
        return (key) => {
          if (!races.has(key)) races.set(key, onlyResolvesLast(work));
          const result = races.get(key)(key);
          return result.finally(() => races.delete(key));
        };
      },
    },
    byHand: perKeyByHand,
  },
};
