// One list for all React components, in a store at module level. The server must answer with an array.
//
// - After a failed load, the list stays 'rejected' until `todos.reload()`. Do not retry on mount, which
//   loops if a parent's spinner unmounts the child.
// - A failed write does not reload the list, though it may have been stored.
// - The list stays in memory after the last unmount.

'use client';
import { taskStore, type TaskState, type TaskStore } from 'one-promise-wins/store';
import { useEffect, useSyncExternalStore } from 'react';
import { getJson } from './get-json.js';
import { deleteRecord, saveRecord } from './records.js';

export interface Todo {
  id: string | number;
  // Put your own fields in the place of these.
  title?: string;
  isDone?: boolean;
  due?: string | undefined;
}

export const todos: TaskStore<[], Todo[]> = taskStore((context) => getJson(context, '/todos'));
const idle = todos.get(); // What the server renders, because it runs no effects.

export function useTodos(): TaskState<Todo[]> {
  useEffect(() => {
    if (todos.get().status === 'idle') todos.run();
  }, []);
  return useSyncExternalStore(todos.subscribe, todos.get, () => idle);
}

const urlOf = ({ id }: Todo): string => `/todos/${encodeURIComponent(id)}`;

export async function saveTodo(todo: Todo): Promise<void> {
  const saved: Todo = JSON.parse(JSON.stringify(todo)); // A form may change todo meanwhile.
  await saveRecord(urlOf(todo), saved);
  // Shown before the reload, so that the next save is not built from the old row.
  const update = (row: Todo): Todo => (row.id === saved.id ? { ...row, ...saved } : row);
  const { value } = todos.get();
  if (value) todos.setValue(value.map(update));
  todos.reload();
}

export async function deleteTodo(todo: Todo): Promise<void> {
  await deleteRecord(urlOf(todo));
  todos.reload();
}
