// @vitest-environment jsdom
import { describe, expect, it, vi } from 'vitest';
import { likeButton } from '../../examples/recipes/like-button.ts';
import { deleteTodo, saveTodo } from '../../examples/recipes/use-todos.ts';
import { elements, withSite } from '../support/site.js';

const site = withSite();

async function like(id) {
  const [button] = elements('button');
  likeButton(button, id, false);
  await button.onclick();
}

describe.each([
  ['deleteTodo', (id) => deleteTodo({ id }), '/todos/'],
  ['saveTodo', (id) => saveTodo({ id }), '/todos/'],
  ['likeButton', like, '/likes/'],
])('%s', (_, write, folder) => {
  it.each(['', '.', '..', null, undefined])('refuses the id %j, and sends nothing', async (id) => {
    const fetched = vi.spyOn(globalThis, 'fetch');
    const error = new TypeError(`${JSON.stringify(id)} cannot be the id in a path`);
    await expect(write(id)).rejects.toEqual(error);
    expect(fetched).not.toHaveBeenCalled();
  });

  it.each([
    [0, '0'],
    ['.env', '.env'],
    ['...', '...'],
    ['../a', '..%2Fa'],
    ['%2e', '%252e'],
  ])('writes to the id %j', async (id, encoded) => {
    const [{ url }] = await Promise.all([site.answer('/', {}), write(id)]);
    expect(url).toBe(folder + encoded);
  });
});
