// What runs on a server, where there is no window.
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { expect, it, vi } from 'vitest';
import { useTodos } from '../../examples/recipes/use-todos.ts';

it('a shared list renders as idle, and sends no request', () => {
  const fetched = vi.spyOn(globalThis, 'fetch');
  expect(renderToString(createElement(() => useTodos().status))).toBe('idle');
  expect(fetched).not.toHaveBeenCalled();
});
