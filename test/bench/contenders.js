// Each contender is a function that takes a number and, if no newer call comes, resolves to it.
import { createRequire } from 'node:module';
import { Subject, switchMap } from 'rxjs';
import { onePromise, wrap, wrapTask } from '../../dist/index.js';

const require = createRequire(import.meta.url);
const { onlyResolvesLast } = require('awesome-only-resolves-last-promise');
const { default: onlyLastPromise } = require('only-last-promise');

const work = async (value) => value;
const workWithSignal = async (signal, value) => (signal.aborted ? null : value);

function counterGuard() {
  let newest = 0;
  return (value) => {
    const id = ++newest;
    return work(value).then((result) => (id === newest ? result : null));
  };
}

function controllerGuard() {
  let pending;
  return (value) => {
    pending?.abort();
    const controller = new AbortController();
    pending = controller;
    return workWithSignal(controller.signal, value).then((result) => {
      if (pending !== controller) return null;
      pending = undefined;
      return result;
    });
  };
}

function nextWithCallback() {
  const next = onePromise();
  return (value) => next(work(value), (result, isCurrent) => (isCurrent ? result : null));
}

function onlyLast() {
  const race = onlyLastPromise();
  // It rejects superseded calls, so its users must catch them.
  return (value) => race(work(value)).catch(() => null);
}

function rxjsSwitchMap() {
  const calls = new Subject();
  let deliver;
  calls.pipe(switchMap(work)).subscribe((result) => deliver(result));
  // A stream has no promise for each call, so only the call that is awaited pays for one.
  return (value, isAwaited) => {
    calls.next(value);
    if (isAwaited) return new Promise((resolve) => (deliver = resolve));
  };
}

export const withoutSignal = {
  'counter guard': counterGuard(),
  'next(promise, callback)': nextWithCallback(),
  wrap: wrap(work),
  'awesome-only-resolves-last-promise': onlyResolvesLast(work),
  'only-last-promise': onlyLast(),
  'RxJS switchMap': rxjsSwitchMap(),
};

export const withSignal = {
  'AbortController guard': controllerGuard(),
  'wrapTask reading its signal': wrapTask(({ signal }, value) => workWithSignal(signal, value)),
};
