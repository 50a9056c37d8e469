export { OnePromiseAbortError } from './core/abort-error.js';
export { onePromise } from './core/one-promise.js';
export { RequestManager } from './core/request-manager.js';
export { wrap, wrapTask } from './core/wrap.js';
export type {
  OnePromiseNext,
  OnePromiseNextContext,
  OnePromiseNextGetter,
  OnePromiseOptions,
  Task,
} from './core/types.js';
