import { expect } from 'vitest';
import { waitFor } from './react.js';

/**
 * Makes the site keep records, each under its URL. A load gets the list of them at once. A write
 * waits until the test calls its `store`, or answers it in another way.
 */
export function serveRecords({ take }, records = {}) {
  const stored = { ...records };
  const writes = [];

  function store({ method, url, body, json }) {
    if (method === 'PUT') stored[url] = JSON.parse(body);
    else if (url in stored) delete stored[url];
    else return json('no such record', 404);
    json('done');
  }

  (async () => {
    for (;;) {
      const request = await take();
      if (request.method === 'GET') request.json(Object.values(stored));
      else writes.push({ ...request, store: () => store(request) });
    }
  })();

  async function nextWrite() {
    await waitFor(() => expect(writes).not.toEqual([]));
    return writes.shift();
  }

  /** Stores the next `count` writes as they arrive, and gives their methods. */
  async function storeWrites(count) {
    const methods = [];
    while (methods.length < count) {
      const write = await nextWrite();
      methods.push(write.method);
      write.store();
    }
    return methods;
  }

  return { stored, nextWrite, storeWrites };
}
