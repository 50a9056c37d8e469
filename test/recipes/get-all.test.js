import { onePromise, wrapTask } from 'one-promise-wins';
import { describe, expect, it } from 'vitest';
import { afterNextBody, withSite } from '../support/site.js';
import { getAll } from '../../examples/recipes/get-all.ts';
import { getJson } from '../../examples/recipes/get-json.ts';

const site = withSite();

describe('many URLs', () => {
  function start(urls = ['/a', '/b', '/c']) {
    const log = [];
    const next = onePromise();
    const requests = urls.map((url) => ({
      url,
      onSuccess: (json) => log.push(json),
      onError: (error) => log.push(error.status),
    }));
    const outcome = wrapTask(getAll, next)(requests, {
      onProgress: (done, total) => log.push(`${done}/${total}`),
      accumulate: (text, json) => text + json,
      initial: '>',
    });
    async function answer(...args) {
      const { length } = log;
      await site.answer(...args);
      await expect.poll(() => log.length).toBe(length + 2);
    }
    return { log, next, outcome, answer };
  }

  it('report each answer as it comes, and accumulate in the order of the list', async () => {
    const { log, outcome, answer } = start();
    await answer('/c', 'C');
    await answer('/a', 'A');
    await answer('/b', 'B');
    expect([await outcome, log]).toEqual(['>ABC', ['C', '1/3', 'A', '2/3', 'B', '3/3']]);
  });

  it('fail if one fails', async () => {
    const { outcome, answer } = start();
    const failure = outcome.catch((error) => error.status);
    await answer('/a', {}, 500);
    await answer('/b', 'B');
    await answer('/c', 'C');
    expect(await failure).toBe(500);
  });

  it('all stop on one abort, even after one has failed', async () => {
    const { log, next, outcome, answer } = start();
    await answer('/a', {}, 500);
    const rest = [await site.take('/b'), await site.take('/c')];
    next.abort();
    expect(await Promise.all(rest.map(({ dropped }) => dropped))).toEqual([true, true]);
    expect([await outcome, log]).toEqual([null, [500, '1/3']]);
  });

  it('cannot be aborted after one has failed, with a plain Promise.all', async () => {
    const next = onePromise();
    const answers = [];
    const outcome = next((context) => {
      answers.push(getJson(context, '/a'), getJson(context, '/b'));
      return Promise.all(answers);
    });
    const other = await site.take('/b');
    site.answer('/a', {}, 500);
    await expect(outcome).rejects.toMatchObject({ status: 500 });
    next.abort();
    other.json('B');
    expect(await answers[1]).toBe('B');
  });

  it('report nothing after an abort, even an answer that arrived a few microtasks before', async () => {
    const orders = new Set();
    for (let microtasks = 0; microtasks < 20; microtasks++) {
      const { log, next, outcome } = start(['/a']);
      site.answer('/a', 'A');
      await afterNextBody(microtasks, () => {
        next.abort();
        log.push('abort');
      });
      await outcome;
      orders.add(log.join());
    }
    expect([...orders]).toEqual(['abort', 'A,1/1,abort']);
  });
});
