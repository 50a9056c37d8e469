export { abortable } from './tasks/abortable.js';
export { cache } from './tasks/cache.js';
export { debounce } from './tasks/debounce.js';
export { retry } from './tasks/retry.js';
export { sleep } from './tasks/sleep.js';
export { throttled } from './tasks/throttled.js';
export { timeout } from './tasks/timeout.js';
