import { wrapTask } from 'one-promise-wins';
import { cache, retry, serial, timeout } from 'one-promise-wins/tasks';
import { describe, expect, it, vi } from 'vitest';
import { manualContext } from '../support/clock.js';
import { manualTask } from '../support/promises.js';

const noThis = new TypeError(
  'cache: a task gets no this, so call the method from an arrow function',
);

class Api {
  constructor(token) {
    this.token = token;
  }
  async load(_context, path) {
    return this.token + path;
  }
}

describe.each([false, true])('with share %s,', (share) => {
  it("one client never gets another's answer from a cached method", async () => {
    class Client extends Api {}
    Client.prototype.get = cache(Api.prototype.load, { share });
    for (const token of ['ada', 'bob']) {
      await expect(new Client(token).get(manualContext(), '/me')).rejects.toEqual(noThis);
    }
  });

  it('a field that caches a method as it is names the cause and the cure', async () => {
    class Client extends Api {
      get = cache(this.load, { share });
    }
    await expect(new Client('ada').get(manualContext(), '/me')).rejects.toEqual(noThis);
  });

  it('a field with an arrow function gives each client its own results', async () => {
    class Client extends Api {
      get = cache((context, path) => this.load(context, path), { share });
    }
    const loads = vi.spyOn(Api.prototype, 'load');
    const [ada, bob] = [new Client('ada'), new Client('bob')];
    const answers = [];
    for (const client of [ada, bob, ada]) answers.push(await client.get(manualContext(), '/me'));
    expect([answers, loads.mock.calls.length]).toEqual([['ada/me', 'bob/me', 'ada/me'], 2]);
  });
});

it.each(['this.token', 'this.rows = []', "'token' in this", '({ ...this })'])(
  'a task in a sloppy script fails at %s',
  async (code) => {
    await expect(wrapTask(cache(new Function(code)))()).rejects.toEqual(noThis);
  },
);

it('the helpers inside a cache may pass its this on, and a task may ask what it is', async () => {
  function task() {
    return this instanceof task;
  }
  expect(await wrapTask(cache(serial(retry(timeout(task, 1000)))))()).toBe(false);
});

it('components that each have a field for one cached task share its run and its result', async () => {
  const task = manualTask();
  const cachedRows = cache(task, { share: true });
  class Table {
    load = wrapTask(cachedRows);
  }
  const loads = Promise.all([new Table().load('lisbon'), new Table().load('lisbon')]);
  task.runs[0].resolve('rows');
  expect([await loads, await new Table().load('lisbon')]).toEqual([['rows', 'rows'], 'rows']);
  expect(task.runs).toHaveLength(1);
});
