import { wrapTask } from 'one-promise-wins';
import type { OnePromiseNextContext } from 'one-promise-wins';
import { useTask } from 'one-promise-wins/react';
import { expectTypeOf, it } from 'vitest';
import { createAutosave } from '../../examples/recipes/autosave.js';
import { getAll } from '../../examples/recipes/get-all.js';
import { getJson, getJsonWithRetry } from '../../examples/recipes/get-json.js';
import { newestAnswer } from '../../examples/recipes/newest-answer.js';
import { newestJob } from '../../examples/recipes/newest-job.js';
import { guarded } from '../../examples/recipes/open-writes.js';
import { polledValue } from '../../examples/recipes/polled-value.js';
import { deleteTodo, saveTodo, useTodos } from '../../examples/recipes/use-todos.js';
import type { Todo } from '../../examples/recipes/use-todos.js';
import { withSession } from '../../examples/recipes/with-session.js';

type User = { name: string };
declare const context: OnePromiseNextContext;
declare const rename: (context: OnePromiseNextContext, id: number, name: string) => Promise<User>;

it('JSON has the type that is asked for, and otherwise is unknown', () => {
  const getInSession = withSession({ token: 'a', refreshToken: 'b' });
  expectTypeOf(getJson<User>(context, '/me')).toEqualTypeOf<Promise<User>>();
  expectTypeOf(getJsonWithRetry<User>(context, '/me')).toEqualTypeOf<Promise<User>>();
  expectTypeOf(getInSession<User>(context, '/me')).toEqualTypeOf<Promise<User>>();
  expectTypeOf(wrapTask(getJson<User>)('/me')).toEqualTypeOf<Promise<User | null>>();
  expectTypeOf(useTask(getJson<User>, ['/me']).value).toEqualTypeOf<User | undefined>();
  expectTypeOf(getJson(context, '/me')).toEqualTypeOf<Promise<unknown>>();
});

it("a recipe keeps its task's arguments and result", () => {
  expectTypeOf(guarded(rename)).parameters.toEqualTypeOf<Parameters<typeof rename>>();
  expectTypeOf(guarded(rename)).returns.toEqualTypeOf<Promise<User>>();
  expectTypeOf(newestAnswer(rename)).toEqualTypeOf<(id: number, name: string) => Promise<User>>();
  const saver = createAutosave((context, name: string) => rename(context, 1, name));
  expectTypeOf(saver.edit).parameters.toEqualTypeOf<[string]>();
  expectTypeOf(saver.get().value).toEqualTypeOf<User | undefined>();
});

it('callbacks give a recipe its types', () => {
  const show = (user: User) => void user;
  expectTypeOf(polledValue('/me', 1000, show, () => {}).write).parameters.toEqualTypeOf<[User]>();
  expectTypeOf(newestJob(new Worker(''), show)).returns.toEqualTypeOf<Promise<User | null>>();
  const accumulate = (text: string, user: User) => text + user.name;
  const names = getAll(context, [{ url: '/me' }], { onProgress() {}, accumulate, initial: '' });
  expectTypeOf(names).toEqualTypeOf<Promise<string>>();
});

it('the shared list holds todos, and takes nothing else', () => {
  expectTypeOf(useTodos().value).toEqualTypeOf<Todo[] | undefined>();
  expectTypeOf(saveTodo).toBeCallableWith({ id: 1, due: undefined });
  // @ts-expect-error: a todo is an object
  saveTodo(42);
  // @ts-expect-error: a todo has an id
  deleteTodo({ title: 'Milk' });
});
