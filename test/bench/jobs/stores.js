// Jobs in which a listener follows the state of the newest run.
import { MutationObserver, QueryClient } from '@tanstack/query-core';
import { catchError, from, map, of, startWith, Subject, switchMap } from 'rxjs';
import { taskStore } from '../../../dist/store.js';
import { check, inBurst, task, work } from './shared.js';

// Each store takes a listener, and gives a function that runs the task and promises the newest result.

function ours(listener, asksForResult) {
  const { run, result, subscribe } = taskStore(task);
  subscribe(listener);
  if (!asksForResult) return run;
  return (value) => {
    run(value);
    return result();
  };
}

/** The promise that all calls share until the newest has ended. */
function sharedOutcome() {
  let promise, settlers;
  return {
    get: () => (promise ??= new Promise((resolve, reject) => (settlers = { resolve, reject }))),
    follow({ status, value, error }) {
      if (status === 'pending') return;
      promise = undefined;
      if (status === 'fulfilled') settlers.resolve(value);
      else settlers.reject(error);
    },
  };
}

const fulfilled = (value) => ({ status: 'fulfilled', value });
const rejected = (error) => ({ status: 'rejected', error });

function rxjs(listener) {
  const calls = new Subject();
  const outcome = sharedOutcome();
  const statesOf = (value) =>
    from(work(value)).pipe(
      map(fulfilled),
      catchError((error) => of(rejected(error))),
      startWith({ status: 'pending' }),
    );
  calls.pipe(switchMap(statesOf)).subscribe((state) => {
    listener(state);
    outcome.follow(state);
  });
  return (value) => {
    calls.next(value);
    return outcome.get();
  };
}

function tanStackQuery(listener) {
  const observer = new MutationObserver(new QueryClient(), { mutationFn: work, gcTime: 0 });
  observer.subscribe(({ data }) => listener({ value: data }));
  return (value) => observer.mutate(value);
}

function byHand(listener) {
  const outcome = sharedOutcome();
  let pending;
  return (value) => {
    if (pending) pending.abort();
    else listener({ status: 'pending' });
    const controller = new AbortController();
    pending = controller;
    const end = (toState) => (result) => {
      if (pending !== controller) return;
      pending = undefined;
      const state = toState(result);
      listener(state);
      outcome.follow(state);
    };
    task({ signal: controller.signal }, value).then(end(fulfilled), end(rejected));
    return outcome.get();
  };
}

function listenedTo(store, asksForResult) {
  let shown;
  const run = store(({ value }) => (shown = value), asksForResult);
  return Object.assign(run, { shown: () => shown });
}

const job = (size, asksForResult) => ({
  size,
  async play(run, size) {
    await inBurst(run, size);
    check(run.shown(), size);
  },
  ours: () => listenedTo(ours, asksForResult),
  peers: { RxJS: () => listenedTo(rxjs), 'TanStack Query': () => listenedTo(tanStackQuery) },
  byHand: () => listenedTo(byHand),
});

export const stores = { taskStore: job(4, false), 'taskStore, with result()': job(200, true) };
