export { taskStore } from './store/task-store.js';
export type { TaskActions, TaskState, TaskStore } from './store/types.js';
export type { OnePromiseNext, OnePromiseNextContext, Task } from './index.js';
