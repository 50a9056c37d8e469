export { useAbortableEffect } from './react/use-abortable-effect.js';
export { useTask } from './react/use-task.js';
export type { OnePromiseNext, OnePromiseNextContext, Task } from './index.js';
export type { TaskActions, TaskState } from './store.js';
