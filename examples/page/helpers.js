import { cache, debounce, retry, timeout } from './dist/tasks.js';

/** With every switch on, this is `cache(debounce(retry(timeout(task, 800)), 300))`. */
function withHelpers(task, isOn) {
  if (isOn('timeout')) task = timeout(task, 800);
  if (isOn('retry')) task = retry(task, { retries: 2, delay: 200 });
  if (isOn('debounce')) task = debounce(task, 300);
  if (isOn('cache')) task = cache(task);
  return task;
}

/** Reads the switches at each search, because Back restores them late, and with no event. */
export function withTickedHelpers(task, isOn) {
  let helpedTask, builtFor;
  function tickedTask(context, query) {
    const ticked = ['timeout', 'retry', 'debounce', 'cache'].filter(isOn).join();
    // Build only after a change, because a new task has an empty cache.
    if (ticked !== builtFor) helpedTask = withHelpers(task, isOn);
    builtFor = ticked;
    return helpedTask(context, query);
  }
  return Object.assign(tickedTask, { emptyCache: () => helpedTask?.clear?.() });
}
