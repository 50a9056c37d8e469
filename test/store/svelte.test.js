import { derived, get } from 'svelte/store';
import { expect, it } from 'vitest';
import { manualStore } from '../support/store.js';

it('serves as a store for svelte/store', async () => {
  const store = manualStore();
  const labels = [];
  const label = derived(store, ({ status, value = 'nothing' }) => `${status}: ${value}`);
  const unsubscribe = label.subscribe((text) => labels.push(text));
  store.run();
  await store.fulfil(0, 'rows');
  unsubscribe();
  store.reset();
  expect(labels).toEqual(['idle: nothing', 'pending: nothing', 'fulfilled: rows']);
  expect(get(store)).toBe(store.get());
});
