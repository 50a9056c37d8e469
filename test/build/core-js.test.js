import { expect, it } from 'vitest';
import { run } from '../support/commands.js';

// A process of its own, because core-js replaces the global Promise for good.
const program = `
  const NativePromise = Promise;
  require('core-js/configurator')({ usePolyfill: ['Promise'] });
  require('core-js/actual/promise');
  const { onePromise, wrap, wrapTask } = require('one-promise-wins');
  const { taskStore } = require('one-promise-wins/store');
  const { cache, debounce, perKey, retry, serial, throttled, timeout } = require('one-promise-wins/tasks');

  const one = async () => 1;
  const next = onePromise();
  const throttle = throttled(1);
  throttle(one);
  Promise.all([
    next(one),
    wrap(one)(),
    throttle(one()),
    perKey()('key')(one),
    taskStore(one).run(),
    wrapTask(cache(debounce(serial(retry(timeout(one, 60000))), 1), { share: true }))(),
    onePromise()(async () => { throw 1; }, null, (error) => error),
  ]).then((values) => console.log(JSON.stringify([Promise === NativePromise, values, next.isPending])));`;

it("every part works where core-js's Promise is in force", async () => {
  const { stdout } = await run('.', 'node', '--input-type=commonjs', '-e', program);
  expect(JSON.parse(stdout)).toEqual([false, Array(7).fill(1), false]);
});
