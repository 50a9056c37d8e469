export { useAbortableEffect } from './react/use-abortable-effect.js';
export { useTask } from './react/use-task.js';
