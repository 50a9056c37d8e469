export { abortable } from './tasks/abortable.js';
export { cache } from './tasks/cache/cache.js';
export { debounce } from './tasks/debounce.js';
export { perKey } from './tasks/per-key.js';
export { retry } from './tasks/retry.js';
export { serial } from './tasks/serial.js';
export { sleep } from './tasks/sleep.js';
export { throttled } from './tasks/throttled.js';
export { timeout } from './tasks/timeout.js';
export type { CachedTask, CacheOptions } from './tasks/cache/types.js';
export type { DebouncedTask, DebounceOptions } from './tasks/debounce.js';
export type { NextFor, PerKeyOptions } from './tasks/per-key.js';
export type { RetryOptions } from './tasks/retry.js';
export type { SerialOptions } from './tasks/serial.js';
export type { AsyncTask } from './tasks/shared/types.js';
export type { OnePromiseNext, OnePromiseNextContext, OnePromiseOptions, Task } from './index.js';
// The signatures of `cache` and `serial` use this type. Unless an entry exports it, TypeScript cannot
// write the declarations of a library that passes those helpers on, such as in an exported object.
export type { Uninferred } from './core/types.js';
