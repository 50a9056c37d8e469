// One list for all React components, in a store at module level. The server must answer with an array.
//
// - After a failed load, the list stays 'rejected' until `todos.reload()`. Do not retry on mount, which
//   loops if a parent's spinner unmounts the child.
// - A failed write does not reload the list, though it may have been stored.
// - The list stays in memory after the last unmount.

'use client';
import { taskStore, type TaskState, type TaskStore } from 'one-promise-wins/store';
import { useEffect, useSyncExternalStore } from 'react';
import { encodeId } from './encode-id.js';
import { getJson } from './get-json.js';
import { deleteRecord, saveRecord } from './records.js';
import { toJson } from './to-json.js';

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

/** Shows a stored write before the reload, so that the next write is not built from an old row. */
function showAndReload(change: (rows: Todo[]) => Todo[]): void {
  const { value } = todos.get();
  if (value) todos.setValue(change(value));
  todos.reload();
}

/** The ids 1 and '1' name one row, as they do one URL. */
const hasId = (row: Todo, id: Todo['id']): boolean => String(row.id) === String(id);

/** A field that is `undefined` is cleared in the row. A field that is left out stays there. */
export async function saveTodo(todo: Todo): Promise<void> {
  const url = `/todos/${encodeId(todo.id)}`;
  // A deep copy, because a form may change todo meanwhile. The first part keeps the undefined fields.
  const { id, ...saved }: Todo = { ...todo, ...JSON.parse(toJson(todo)) };
  await saveRecord(url, todo);
  showAndReload((rows) => rows.map((row) => (hasId(row, id) ? { ...row, ...saved } : row)));
}

export async function deleteTodo({ id }: Todo): Promise<void> {
  await deleteRecord(`/todos/${encodeId(id)}`);
  showAndReload((rows) => rows.filter((row) => !hasId(row, id)));
}
