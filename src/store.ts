export { taskStore } from './store/task-store.js';
