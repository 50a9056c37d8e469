// Runs in a page, and reports by HTTP, because Playwright cannot drive Firefox.
import { wrapTask } from 'one-promise-wins';
import { timeout } from 'one-promise-wins/tasks';
import * as recipes from './http-recipes.js';

const CONNECTIONS = 6;

/** Holds every later timer, and gives the function that fires them all. */
function holdTimers() {
  const timers = [];
  window.setTimeout = (callback) => void timers.push(callback);
  return () => timers.forEach((fire) => fire());
}

/** Resolves when every connection has brought the headers of a 502. */
function errorPagesStarted() {
  // Garbage collection would free a forgotten response's connection, but nobody can say when.
  const responses = [];
  const realFetch = fetch;
  return new Promise((resolve) => {
    window.fetch = async (...args) => {
      const response = await realFetch(...args);
      if (response.status === 502) responses.push(response);
      if (responses.length === CONNECTIONS) resolve();
      return response;
    };
  });
}

/** Lets six calls of a recipe time out on their error pages, and then sends a healthy request. */
export async function timeOutAndGoOn(name) {
  const [fireTimers, started] = [holdTimers(), errorPagesStarted()];
  const task = timeout(recipes[name], 10_000);
  const calls = Array.from({ length: CONNECTIONS }, (_, index) =>
    wrapTask(task)(`/down/${index}`).catch((error) => error.status ?? error.name),
  );
  await started;
  await new Promise(requestAnimationFrame); // Lets a call end that fails on the headers alone.
  fireTimers();

  const failures = await Promise.all(calls);
  const healthy = await wrapTask(recipes.getJson)('/up');
  fetch('/report', { method: 'POST', body: JSON.stringify({ failures, healthy }) });
}
