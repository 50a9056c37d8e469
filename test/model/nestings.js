// Random nestings of the helpers, around a task that follows a list of plans.
import fc from 'fast-check';
import { abortable, cache, debounce, retry, serial, timeout } from 'one-promise-wins/tasks';
import { oneOf, step } from './scripts.js';

export const duration = fc.integer({ min: 1, max: 200 });

/** The outermost layer comes first. */
export const layers = fc.array(
  fc.oneof(
    step('abortable'),
    step('cache', { ttl: oneOf(100, Infinity), max: oneOf(1, 100) }),
    step('debounce', { ms: duration, leading: fc.boolean() }),
    step('retry', { retries: fc.nat(2), delay: duration }),
    step('timeout', { ms: duration }),
  ),
  { maxLength: 4 },
);

export const plans = fc.array(
  fc.record({ ms: duration, fails: fc.boolean(), heedsSignal: fc.boolean() }),
  { minLength: 1, maxLength: 6 },
);

const helpers = {
  abortable,
  cache,
  retry,
  serial,
  debounce: (task, options) => debounce(task, options.ms, options),
  timeout: (task, { ms }) => timeout(task, ms),
};

export const nest = (layers, task) =>
  layers.reduceRight((inner, layer) => helpers[layer.kind](inner, layer), task);

/** A task whose runs follow the plans in turn. A run ends with its query and its own number. */
export function plannedTask(plans, now = () => Date.now()) {
  const runs = [];
  function task({ signal }, query) {
    const { ms, fails, heedsSignal } = plans[runs.length % plans.length];
    const outcome = `${query} ${runs.length}`;
    const run = { query, startedAt: now() };
    runs.push(run);
    task.signals.add(signal);

    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        signal.removeEventListener('abort', onAbort);
        (fails ? reject : resolve)(outcome);
      }, ms);
      function onAbort() {
        run.abortedAt = now();
        if (!heedsSignal) return;
        clearTimeout(timer);
        reject(signal.reason);
      }
      if (signal.aborted) onAbort();
      else signal.addEventListener('abort', onAbort, { once: true });
    });
  }
  return Object.assign(task, { runs, signals: new Set() });
}
