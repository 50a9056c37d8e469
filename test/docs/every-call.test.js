// Runs the API page's advice for calls that must all run.
import { wrapTask } from 'one-promise-wins';
import { retry, serial, timeout } from 'one-promise-wins/tasks';
import { expect, it, vi } from 'vitest';
import { tick } from '../support/clock.js';
import { flush } from '../support/promises.js';
import { withSite } from '../support/site.js';

const site = withSite();

function withRaceForEachCall(task) {
  const add = serial(task);
  return (item) => wrapTask(add)(item);
}

async function postItem({ signal }, item) {
  const response = await fetch('/cart', { method: 'POST', body: item, signal });
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  return response.json();
}

const addEach = (addOne, items) =>
  Promise.all([...items].map((item) => addOne(item).catch(String)));

it('quick calls all reach the server, one at a time and in order, also past a failure', async () => {
  const fetched = vi.spyOn(globalThis, 'fetch');
  const outcomes = addEach(withRaceForEachCall(postItem), 'abcd');
  const received = [];
  for (const status of [200, 500, 200, 200]) {
    const { body, json } = await site.take('/cart');
    received.push(body);
    await flush();
    expect(fetched).toHaveBeenCalledTimes(received.length);
    json(`added ${body}`, status);
  }
  expect(received).toEqual(['a', 'b', 'c', 'd']);
  expect(await outcomes).toEqual(['added a', 'Error: HTTP 500', 'added c', 'added d']);
});

it('in one race, the calls in between are lost', async () => {
  site.answerAll('/cart', 'added');
  await addEach(wrapTask(serial(postItem)), 'abcd');
  expect(site.urls).toHaveLength(2);
});

it('with a timeout in the task, the calls go on past one that hangs', async () => {
  vi.useFakeTimers();
  const outcomes = addEach(withRaceForEachCall(timeout(postItem, 1000)), 'ab');
  await site.take('/cart');
  await tick(1000);
  const { body } = await site.answer('/cart', 'added');
  expect([body, await outcomes]).toEqual(['b', [expect.stringMatching(/^TimeoutError/), 'added']]);
});

it('retry adds an item twice if its answer breaks off', async () => {
  const outcome = withRaceForEachCall(retry(postItem, { delay: 0 }))('a');
  const first = await site.take('/cart');
  first.breakOff(200);
  const second = await site.answer('/cart', 'added');
  expect([first.body, second.body, await outcome]).toEqual(['a', 'a', 'added']);
});
