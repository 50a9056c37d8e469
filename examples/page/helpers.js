import { cache, debounce, retry, timeout } from './dist/tasks.js';

/** With every switch on, this is `cache(debounce(retry(timeout(task, 800)), 300))`. */
export function withHelpers(task, isOn) {
  if (isOn('timeout')) task = timeout(task, 800);
  if (isOn('retry')) task = retry(task, { retries: 2, delay: 200 });
  if (isOn('debounce')) task = debounce(task, 300);
  if (isOn('cache')) task = cache(task);
  return task;
}
