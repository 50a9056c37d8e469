import { observable } from 'mobx';
import { wrapTask } from 'one-promise-wins';
import { describe, expect, it, vi } from 'vitest';
import { putJson } from '../../examples/recipes/put-json.ts';
import { saveRecord } from '../../examples/recipes/records.ts';
import { toJson } from '../../examples/recipes/to-json.ts';
import { saveTodo } from '../../examples/recipes/use-todos.ts';
import { withSite } from '../support/site.js';

const site = withSite();

const form = new FormData();
form.set('title', 'Milk');

describe.each([
  ['saveRecord', (value) => saveRecord('/a', value)],
  ['putJson', (value) => wrapTask(putJson)('/a', value)],
  ['saveTodo', (value) => saveTodo({ id: 'a', value })],
])('%s', (_, write) => {
  it.each([
    ['FormData', form],
    ['URLSearchParams', new URLSearchParams('title=Milk')],
    ['Map', new Map([['title', 'Milk']])],
    ['Set', { tags: [new Set(['shop'])] }],
  ])('refuses a %s, names the cure, and sends nothing', async (name, value) => {
    const fetched = vi.spyOn(globalThis, 'fetch');
    const message = `JSON cannot hold a ${name}, so convert it with Object.fromEntries or Array.from`;
    await expect(write(value)).rejects.toEqual(new TypeError(message));
    expect(fetched).not.toHaveBeenCalled();
  });

  it('sends a form that Object.fromEntries has converted', async () => {
    const [{ body }] = await Promise.all([site.answer('/', {}), write(Object.fromEntries(form))]);
    expect(body).toContain('{"title":"Milk"}');
  });
});

class Path {
  steps = [1, 2];
  [Symbol.iterator] = () => this.steps.values();
}

it.each([
  ['nothing', [null, 0, '', false, {}, [], { due: undefined }]],
  ['a date and a URL', [new Date(0), new URL('http://a.test/')]],
  ['an iterable with fields', [new Path(), Uint8Array.of(1)]],
  ['collections with toJSON', observable({ tags: new Set(['shop']), counts: new Map([[1, 2]]) })],
])('toJson writes %s as JSON.stringify does', (_, value) => {
  expect(toJson(value)).toBe(JSON.stringify(value));
});
