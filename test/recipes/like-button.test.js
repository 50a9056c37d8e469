// @vitest-environment jsdom
import { perKey, serial, timeout } from 'one-promise-wins/tasks';
import { describe, expect, it, vi } from 'vitest';
import { tick } from '../support/clock.js';
import { isCollected } from '../support/memory.js';
import { rest } from '../support/react.js';
import { unevenServer } from '../support/uneven-server.js';
import { elements, withSite } from '../support/site.js';
import { dropWaitingLikes, likeButton } from '../../examples/recipes/like-button.ts';
import { writesEnded } from '../../examples/recipes/open-writes.ts';
import { putJson } from '../../examples/recipes/put-json.ts';

const site = withSite();

describe('like buttons', () => {
  function rowsOf(...ids) {
    const buttons = elements(...ids.map(() => 'button'));
    buttons.forEach((button, index) => likeButton(button, ids[index], false));
    return buttons;
  }

  it('leave the server on what each row shows, though writes take uneven times', async () => {
    const server = await unevenServer([150, 10, 80, 10, 40]);
    site.origin = server.origin;
    const buttons = rowsOf(1, 2, 3);
    const fetched = vi.spyOn(globalThis, 'fetch');
    for (const row of [0, 0, 1, 2, 1, 1, 2, 2, 2]) buttons[row].click();
    await server.arrivals(6);
    const stored = await server.whenQuiet();
    await Promise.all(fetched.mock.results.map(({ value }) => value));

    expect(buttons.map((button) => button.ariaPressed)).toEqual(['false', 'true', 'false']);
    expect(stored).toEqual({ '/likes/1': 'false', '/likes/2': 'true', '/likes/3': 'false' });
  });

  it('go back to what the server last took, when the last write fails', async () => {
    const [button] = rowsOf(4);
    button.click();
    button.click();
    await site.answer('/likes/4', {});
    expect(button.ariaPressed).toBe('false');
    await site.answer('/likes/4', {}, 500);
    await expect.poll(() => button.ariaPressed).toBe('true');
  });

  it('give up on a write that hangs, and send the next', async () => {
    vi.useFakeTimers();
    const fetched = vi.spyOn(globalThis, 'fetch');
    const [button] = rowsOf(5);
    button.click();
    await site.take('/likes/5');
    button.click();
    await tick(10_000);
    expect(fetched).toHaveBeenCalledTimes(2);
    expect((await site.answer('/likes/5', {})).body).toBe('false');
  });

  it('go back after a timeout, though the server has the write', async () => {
    vi.useFakeTimers();
    const [button] = rowsOf(8);
    button.click();
    const { body } = await site.take('/likes/8');
    await tick(9999);
    expect(button.ariaPressed).toBe('true');
    await tick(1);
    expect([body, button.ariaPressed]).toEqual(['true', 'false']);
  });

  /** Answers a write, and lets the buttons follow. */
  async function endWrite(id, status) {
    const { body } = await site.answer(`/likes/${id}`, {}, status);
    await writesEnded();
    await rest();
    return body;
  }
  const statesOf = (...buttons) => buttons.map((button) => button.ariaPressed);

  it.each([
    [200, 'true'],
    [500, 'false'],
  ])('show the wanted state if made during a write, and after a %d %s', async (status, state) => {
    const [first] = rowsOf(7);
    first.click();
    const [rebuilt] = rowsOf('7');
    expect(rebuilt.ariaPressed).toBe('true');
    await endWrite(7, status);
    expect(statesOf(first, rebuilt)).toEqual([state, state]);
  });

  it('both work when a feed and a dialog show one post', async () => {
    const [feed] = rowsOf(9);
    feed.click();
    const [dialog] = rowsOf(9);
    dialog.click();
    expect(statesOf(feed, dialog)).toEqual(['false', 'false']);
    await site.answer('/likes/9', {});
    expect([await endWrite(9, 500), statesOf(feed, dialog)]).toEqual(['false', ['true', 'true']]);
    feed.click();
    expect([await endWrite(9, 200), feed.ariaPressed]).toEqual(['false', 'false']);
  });

  it.each([200, 500])('take the given state once a write has ended with a %d', async (status) => {
    rowsOf(10)[0].click();
    await endWrite(10, status);
    const [liked, other] = elements('button', 'button');
    likeButton(liked, 10, true);
    likeButton(other, 10, false);
    expect(statesOf(liked, other)).toEqual(['true', 'false']);
  });

  it('do not change an older button of the same row', async () => {
    const [clicked, older] = rowsOf(11, 11);
    clicked.click();
    await endWrite(11, 200);
    expect(statesOf(clicked, older)).toEqual(['true', 'false']);
  });

  it('are not kept once their write has ended', async () => {
    async function like(button) {
      likeButton(button, 12, false);
      await Promise.all([button.onclick(), endWrite(12, 200)]);
    }
    expect(await isCollected(like)).toBe(true);
  });

  it("send no waiting write in the next user's session", async () => {
    const fetched = vi.spyOn(globalThis, 'fetch');
    const [button] = rowsOf(6);
    button.click();
    button.click();
    dropWaitingLikes();
    await site.answer('/likes/6', {});
    await fetched.mock.results[0].value;
    await rest();
    expect(fetched).toHaveBeenCalledOnce();
    await expect.poll(() => button.ariaPressed).toBe('true');
  });
});

describe('cart lines whose answers carry the total', () => {
  /** The like toggle's race and queue, as the manual changes them for a cart. */
  function openCart(options) {
    const totals = [];
    const nextFor = perKey();
    const put = serial(timeout(putJson, 10_000), options);
    const setQuantity = (id, quantity) =>
      nextFor(id)(
        (context) => put(context, `/cart/${id}`, quantity),
        (answer) => totals.push(JSON.parse(answer).total),
      ).catch(() => {});
    return { totals, setQuantity };
  }

  it('end on an old total if each line has a queue', async () => {
    const { totals, setQuantity } = openCart({ key: (url) => url });
    const [first, second] = [setQuantity('a', 1), setQuantity('b', 2)];
    await Promise.all([second, site.answer('/cart/b', { total: 3 })]);
    await Promise.all([first, site.answer('/cart/a', { total: 1 })]);
    expect(totals).toEqual([3, 1]);
  });

  it('go on with one queue after a write that hangs', async () => {
    vi.useFakeTimers();
    const { totals, setQuantity } = openCart();
    const calls = [setQuantity('a', 1), setQuantity('b', 2)];
    await site.take('/cart/a');
    await tick(10_000);
    await Promise.all([...calls, site.answer('/cart/b', { total: 2 })]);
    expect(totals).toEqual([2]);
  });

  it("end on the server's total with one queue, though the last write fails", async () => {
    const { totals, setQuantity } = openCart();
    const fetched = vi.spyOn(globalThis, 'fetch');
    const calls = [setQuantity('a', 1), setQuantity('b', 2)];
    expect(fetched).toHaveBeenCalledOnce();
    await site.answer('/cart/a', { total: 1 });
    const superseded = await site.take('/cart/b');
    calls.push(setQuantity('b', 5));
    superseded.json({ total: 3 });
    await site.answer('/cart/b', {}, 500);
    await Promise.all(calls);
    expect(totals).toEqual([1, 3]);
  });
});
