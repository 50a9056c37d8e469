import { act, createElement, Fragment } from 'react';
import { createRoot, hydrateRoot } from 'react-dom/client';
import { expect, onTestFinished, vi } from 'vitest';
import { flush } from './promises.js';

/** Fails the test if React prints a warning. */
export function forbidWarnings() {
  const printed = vi.spyOn(console, 'error');
  onTestFinished(() => expect(printed.mock.calls).toEqual([]));
}

/**
 * Runs React's `act`. React is told to expect `act` only meanwhile. Otherwise it would warn of a real
 * server's answer whenever that happens to arrive between two steps of a test.
 */
export async function inAct(work) {
  globalThis.IS_REACT_ACT_ENVIRONMENT = true;
  try {
    await act(work);
  } finally {
    globalThis.IS_REACT_ACT_ENVIRONMENT = false;
  }
}

/** Does something, and lets promises and React finish all that follows from it. */
export const settle = (action) =>
  inAct(async () => {
    action?.();
    await flush();
  });

/** Renders an element for the length of one test. */
export async function render(element) {
  forbidWarnings();
  const container = document.createElement('div');
  const root = createRoot(container);
  const show = (next) => settle(() => root.render(next));
  const unmount = () => settle(() => root.unmount());
  onTestFinished(unmount);
  await show(element);
  return { container, show, unmount };
}

/** Hydrates a server's HTML for the length of one test, and gives the container. */
export async function hydrate(html, element) {
  forbidWarnings();
  const container = Object.assign(document.createElement('div'), { innerHTML: html });
  let root;
  await settle(() => (root = hydrateRoot(container, element)));
  onTestFinished(() => settle(() => root.unmount()));
  return container;
}

/** Renders a hook. `renders` holds what it returned each time, and `latest` the last of those. */
export async function renderHook(useHook, input, Wrapper = Fragment) {
  const renders = [];
  function Probe(props) {
    renders.push(useHook(props.input));
    return null;
  }
  const toElement = (input) => createElement(Wrapper, null, createElement(Probe, { input }));
  const { show, unmount } = await render(toElement(input));
  return {
    renders,
    unmount,
    rerender: (input) => show(toElement(input)),
    get latest() {
      return renders.at(-1);
    },
  };
}

/** Lets React render what real requests bring, until the check passes. */
export const waitFor = (check) => vi.waitFor(check, { timeout: 10_000, interval: 5 });

/** Waits until the container has this text. */
export const shows = (container, text) => waitFor(() => expect(container.textContent).toBe(text));

/** Clicks the container's first button. */
export const click = (container) => settle(() => container.querySelector('button').click());

/** Lets React's own scheduler, and the promises that it sets off, come to rest. */
export async function rest() {
  for (let turn = 0; turn < 20; turn++) await flush();
}

/** Renders as a page does. `act` would batch the updates, and so hide loops and orderings. */
export async function renderWithoutAct(element) {
  const container = document.createElement('div');
  const root = createRoot(container);
  function show(next) {
    root.render(next);
    return rest();
  }
  onTestFinished(() => root.unmount());
  await show(element);
  return { container, root, show };
}
