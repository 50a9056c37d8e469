// @vitest-environment jsdom
import { useAbortableEffect, useTask } from 'one-promise-wins/react';
import { createElement, StrictMode } from 'react';
import { hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { expect, it, vi } from 'vitest';
import { forbidWarnings, settle } from '../support/react.js';

it('the hooks run nothing on the server, and hydrate without a mismatch', async () => {
  forbidWarnings();
  const [task, effect, onRecoverableError] = [vi.fn(async () => 'rows'), vi.fn(), vi.fn()];
  function Page() {
    useAbortableEffect(effect, []);
    const states = [useTask(task), useTask(task, null), useTask(task, [])];
    return createElement('p', null, states.map(({ status, value }) => value ?? status).join());
  }
  const page = createElement(StrictMode, null, createElement(Page));

  const container = document.createElement('div');
  container.innerHTML = renderToString(page);
  await settle();
  expect(container.textContent).toBe('idle,idle,pending');
  expect([task.mock.calls, effect.mock.calls]).toEqual([[], []]);

  const paragraph = container.firstChild;
  let root;
  await settle(() => (root = hydrateRoot(container, page, { onRecoverableError })));
  await settle();
  expect(container.firstChild).toBe(paragraph);
  expect(container.textContent).toBe('idle,idle,rows');
  expect(effect).toHaveBeenCalled();
  expect(onRecoverableError).not.toHaveBeenCalled();
  await settle(() => root.unmount());
});
