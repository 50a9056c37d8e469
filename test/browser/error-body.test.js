// A developer can see why a request failed, in the error and in the browser's Network panel.
import { beforeEach, describe, expect, it } from 'vitest';
import { openApp, withTab } from '../support/tab.js';

const tab = withTab();
let server;

beforeEach(async () => {
  server = await openApp(
    tab.page,
    '',
    `import { wrapTask } from 'one-promise-wins';
     import * as recipes from './test/browser/http-recipes.js';

     window.failureOf = (name) =>
       wrapTask(recipes[name])('/rows').catch(({ status, body }) => ({ status, body }));`,
  );
});

/** Calls a recipe, and gives the request that is to fail, with a promise of the call's error. */
async function start(name) {
  const failure = tab.page.evaluate((name) => window.failureOf(name), name);
  if (name === 'getInSession') await server.answer('/rows', {}, 401); // Its refresh is to fail.
  return { ...(await server.take()), failure };
}

const fetchingRecipes = [
  'getJson',
  'putJson',
  'streamAnswer',
  'getInSession',
  'saveRecord',
  'deleteRecord',
];

describe.each([...fetchingRecipes, 'upload'])('%s', (name) => {
  it("gives a 422's text as the error's body, and the browser keeps it too", async () => {
    const reason = '{"error":"“Lisboa” is not a zone"}';
    const seenByBrowser = tab.page.waitForResponse((response) => response.status() === 422);
    const { response, failure } = await start(name);
    response.writeHead(422, { 'content-type': 'application/json' }).end(reason);
    expect(await failure).toEqual({ status: 422, body: reason });
    expect(await (await seenByBrowser).text()).toBe(reason);
  });
});

it.each(fetchingRecipes)('%s fails with the status of an error that breaks off', async (name) => {
  const { breakOff, failure } = await start(name);
  breakOff(502);
  expect(await failure).toEqual({ status: 502, body: '' });
});
