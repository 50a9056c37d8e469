// The recipe's queues outlive a test, so each test ends all of its writes.
import { wrapTask } from 'one-promise-wins';
import { serial } from 'one-promise-wins/tasks';
import { describe, expect, it, vi } from 'vitest';
import { tick } from '../support/clock.js';
import { flush, watch } from '../support/promises.js';
import { unevenServer } from '../support/uneven-server.js';
import { serveRecords } from '../support/record-server.js';
import { expectRequestAfter, withSite } from '../support/site.js';
import { putJson } from '../../examples/recipes/put-json.ts';
import { deleteRecord, dropWaitingWrites, saveRecord } from '../../examples/recipes/records.ts';

const site = withSite();

/** Gives the answer of each write, or the status or name of its error. */
const outcomesOf = (...writes) =>
  Promise.all(writes.map((write) => write.then(JSON.parse, ({ status, name }) => status ?? name)));

describe('the writes of one record', () => {
  it('go one at a time, so save, save, Delete ends deleted', async () => {
    const { stored, nextWrite } = serveRecords(site, { '/a': 'old' });
    const fetched = vi.spyOn(globalThis, 'fetch');
    const outcomes = outcomesOf(saveRecord('/a', 'v1'), saveRecord('/a', 'v2'), deleteRecord('/a'));
    const received = [];
    while (received.length < 3) {
      const { method, body, store } = await nextWrite();
      received.push([method, body]);
      expect(fetched).toHaveBeenCalledTimes(received.length);
      store();
    }
    expect(received).toEqual([
      ['PUT', '"v1"'],
      ['PUT', '"v2"'],
      ['DELETE', ''],
    ]);
    expect([await outcomes, stored]).toEqual([['done', 'done', 'done'], {}]);
  });

  it('all land in order, though they take uneven times', async () => {
    const server = await unevenServer([150, 10, 80, 0]);
    site.origin = server.origin;
    const outcomes = await outcomesOf(...[1, 2, 3, 4].map((value) => saveRecord('/a', value)));
    expect([outcomes, await server.whenQuiet()]).toEqual([[1, 2, 3, 4], { '/a': '4' }]);
  });

  it('go on after a failure, which reaches only its own caller', async () => {
    const outcomes = outcomesOf(saveRecord('/a', 'v1'), deleteRecord('/a'), saveRecord('/a', 'v2'));
    for (const status of [422, 500, 200]) await site.answer('/a', 'done', status);
    expect(await outcomes).toEqual([422, 500, 'done']);
  });

  it('go on after a lost connection', async () => {
    const outcomes = outcomesOf(saveRecord('/a', 'v1'), deleteRecord('/a'));
    (await site.take()).response.destroy();
    await site.answer('/a', 'done');
    expect(await outcomes).toEqual(['TypeError', 'done']);
  });

  it('wait 10 s for each earlier write that hangs, whose caller gets a TimeoutError', async () => {
    vi.useFakeTimers();
    const outcomes = outcomesOf(saveRecord('/a', 'v1'), deleteRecord('/a'), saveRecord('/a', 'v2'));
    for (const method of ['PUT', 'DELETE']) {
      const hanging = await site.take();
      await expectRequestAfter(10_000);
      expect([hanging.method, await hanging.dropped]).toEqual([method, true]);
    }
    await site.answer('/a', 'done');
    expect(await outcomes).toEqual(['TimeoutError', 'TimeoutError', 'done']);
  });

  it('give up on an answer whose body never ends', async () => {
    vi.useFakeTimers();
    const fetched = vi.spyOn(globalThis, 'fetch');
    const outcome = watch(saveRecord('/a', 'v1'));
    (await site.take()).response.write('"do');
    await fetched.mock.results[0].value;
    await tick(10_000);
    expect(outcome).toMatchObject({ error: { name: 'TimeoutError' } });
  });
});

it('30 records do not wait for each other', async () => {
  const { stored, nextWrite } = serveRecords(site);
  const urls = Array.from({ length: 30 }, (_, index) => `/t${index}`);
  const outcomes = outcomesOf(...urls.map((url) => saveRecord(url, url)));
  const writes = [];
  while (writes.length < urls.length) writes.push(await nextWrite());
  writes.reverse().forEach(({ store }) => store());
  expect(await outcomes).toEqual(Array(30).fill('done'));
  expect(stored).toEqual(Object.fromEntries(urls.map((url) => [url, url])));
});

describe.each([
  ['a save', () => saveRecord('/a', 'v1')],
  ['a delete', () => deleteRecord('/a')],
])('%s', (_, write) => {
  it('does not take a redirect to a login page for success', async () => {
    site.answerAll('/login', 'the login page');
    const outcomes = outcomesOf(write());
    (await site.take('/a')).response.writeHead(303, { location: '/login' }).end();
    expect([await outcomes, site.urls]).toEqual([['TypeError'], ['/a']]);
  });

  it('fails with the status and the text of an error', async () => {
    site.answer('/a', 'locked', 403);
    await expect(write()).rejects.toMatchObject({ status: 403, body: '"locked"' });
  });

  it('succeeds on a 204, which has no body', async () => {
    const outcome = write();
    (await site.take()).send(undefined, 204);
    expect(await outcome).toBe('');
  });
});

describe('a 404', () => {
  it('fails a save', async () => {
    site.answer('/a', 'no such record', 404);
    expect(await outcomesOf(saveRecord('/a', 'v1'))).toEqual([404]);
  });

  it('does not fail the second delete of a double click', async () => {
    const { stored, storeWrites } = serveRecords(site, { '/a': 'old' });
    const outcomes = outcomesOf(deleteRecord('/a'), deleteRecord('/a'));
    await storeWrites(2);
    expect([await outcomes, stored]).toEqual([['done', 'no such record'], {}]);
  });
});

it.each([400, 401, 403, 405, 409, 410, 412, 429, 499])(
  'a delete that gets a %d fails',
  async (status) => {
    site.answer('/a', 'not deleted', status);
    expect(await outcomesOf(deleteRecord('/a'))).toEqual([status]);
  },
);

describe('the value of a save', () => {
  it('is read at the click, so a double click does not store a form that was cleared', async () => {
    const { stored, storeWrites } = serveRecords(site);
    const form = { title: 'Milk' };
    const outcomes = outcomesOf(saveRecord('/a', form), saveRecord('/a', form));
    form.title = '';
    await storeWrites(2);
    expect([await outcomes, stored]).toEqual([['done', 'done'], { '/a': { title: 'Milk' } }]);
  });

  it('is sent as JSON', async () => {
    const saving = saveRecord('/a', { title: 'a "b"' });
    const [{ headers, body }] = await Promise.all([site.answer('/a', 'done'), saving]);
    expect([headers['content-type'], body]).toEqual(['application/json', '{"title":"a \\"b\\""}']);
  });

  it('rejects, and sends nothing, if it cannot be JSON', async () => {
    const fetched = vi.spyOn(globalThis, 'fetch');
    const cycle = {};
    cycle.self = cycle;
    await expect(saveRecord('/a', cycle)).rejects.toThrow('circular');
    expect(fetched).not.toHaveBeenCalled();
  });
});

describe('a sign-out', () => {
  it('rejects each waiting write at once, and lets those end that have started', async () => {
    const fetched = vi.spyOn(globalThis, 'fetch');
    const started = outcomesOf(saveRecord('/a', 'v1'), saveRecord('/b', 'v1'));
    const waiting = outcomesOf(saveRecord('/a', 'v2'), deleteRecord('/a'), deleteRecord('/b'));
    dropWaitingWrites();
    expect(await waiting).toEqual(Array(3).fill('AbortError'));
    await site.answer('/a', 'done');
    await site.answer('/b', 'signed out', 401);
    expect(await started).toEqual(['done', 401]);
    await flush();
    expect(fetched).toHaveBeenCalledTimes(2);
  });

  it("lets the next user's write through, after the one that has started", async () => {
    const { stored, storeWrites } = serveRecords(site);
    const fetched = vi.spyOn(globalThis, 'fetch');
    const before = outcomesOf(saveRecord('/a', 'v1'), saveRecord('/a', 'v2'));
    dropWaitingWrites();
    const after = outcomesOf(saveRecord('/a', 'next user'));
    await flush();
    expect(fetched).toHaveBeenCalledOnce();
    await storeWrites(2);
    await Promise.all([before, after]);
    expect(stored).toEqual({ '/a': 'next user' });
  });
});

describe('the queue', () => {
  it('is the same for equal URL objects', async () => {
    const { storeWrites } = serveRecords(site);
    const fetched = vi.spyOn(globalThis, 'fetch');
    const urlOfRecord = () => new URL('/a', site.origin);
    const outcomes = outcomesOf(saveRecord(urlOfRecord(), 'v1'), deleteRecord(urlOfRecord()));
    await flush();
    expect(fetched).toHaveBeenCalledOnce();
    expect([await storeWrites(2), await outcomes]).toEqual([
      ['PUT', 'DELETE'],
      ['done', 'done'],
    ]);
  });

  const putInTurn = serial(putJson);
  const sendDelete = () => fetch('/a', { method: 'DELETE' });
  const saveA = (value) => saveRecord('/a', value);

  it.each([
    ['a delete whose URL is written in another way', saveA, () => deleteRecord(`${site.origin}/a`)],
    ['a request that bypasses it', saveA, sendDelete],
    ['a delete, if only saves use serial', (value) => wrapTask(putInTurn)('/a', value), sendDelete],
  ])('is overtaken by %s, so a waiting save brings the record back', async (_, save, remove) => {
    const { stored, nextWrite, storeWrites } = serveRecords(site, { '/a': 'old' });
    const saves = [save('v1'), save('v2')];
    const slow = await nextWrite();
    const [methods] = await Promise.all([storeWrites(1), remove()]);
    expect([methods, stored]).toEqual([['DELETE'], {}]);
    slow.json('done');
    await Promise.all([storeWrites(1), ...saves]);
    expect(stored).toEqual({ '/a': 'v2' });
  });

  it('sends a save that is clicked after a delete, which brings the record back', async () => {
    const { stored, storeWrites } = serveRecords(site, { '/a': 'old' });
    const outcomes = outcomesOf(deleteRecord('/a'), saveRecord('/a', 'v1'));
    expect(await storeWrites(2)).toEqual(['DELETE', 'PUT']);
    expect([await outcomes, stored]).toEqual([['done', 'done'], { '/a': 'v1' }]);
  });
});
