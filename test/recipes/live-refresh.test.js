// @vitest-environment jsdom
import { createElement, StrictMode, useEffect, useState } from 'react';
import { describe, expect, it, vi } from 'vitest';
import { tick } from '../support/clock.js';
import { flush } from '../support/promises.js';
import { render, shows } from '../support/react.js';
import { withSite } from '../support/site.js';
import { liveRefresh } from '../../examples/recipes/live-refresh.ts';

const site = withSite();

function start(url = '/score') {
  vi.useFakeTimers();
  const [log, flags] = [[], []];
  const requests = vi.spyOn(globalThis, 'fetch').mock.calls;
  const live = liveRefresh(
    url,
    (value) => log.push(value),
    (error) => log.push(error.status ?? error.name),
    (isPending) => flags.push(isPending),
  );

  /** Answers a request, and waits until the page has dealt with that. */
  async function answer(request, value, status) {
    const { length } = log;
    request.json(value, status);
    while (log.length === length) await flush();
    await flush();
  }
  return { ...live, log, flags, requests, answer };
}

describe('with 15 events, one every 200 ms', () => {
  /** Each answer takes `answerMs`, and holds the number of events that came before its request. */
  async function play(answerMs, status) {
    const { refresh, log, flags, requests, answer } = start();
    let events = 0;
    let open;

    async function takeNewRequest(now) {
      await flush();
      const openCount = requests.length - log.length;
      expect(openCount).toBeLessThan(2);
      expect(flags.at(-1)).toBe(openCount === 1);
      if (openCount) open ??= { request: await site.take(), events, due: now + answerMs };
    }

    for (let now = 0; now < 5000; now += 20) {
      if (open?.due === now) {
        await answer(open.request, open.events, status);
        open = undefined;
        await takeNewRequest(now);
      }
      if (now % 200 === 0 && events < 15) {
        events++;
        refresh();
        await takeNewRequest(now);
      }
      await tick(20);
    }
    return [log, flags.at(-1)];
  }

  it('shows every answer of a slow server, and ends on the newest', async () => {
    expect(await play(700)).toEqual([[1, 4, 7, 11, 14, 15], false]);
  });

  it('shows the answer to each event from a fast server', async () => {
    expect(await play(20)).toEqual([Array.from({ length: 15 }, (_, index) => index + 1), false]);
  });

  it('reports every failure', async () => {
    expect(await play(700, 503)).toEqual([Array(6).fill(503), false]);
  });
});

describe('in a drag', () => {
  /** Makes three moves before the first answer. Each answer is the URL of its request. */
  async function drag({ log, answer }, moveTo) {
    [1, 2, 3].forEach((position) => moveTo(position));
    while (log.length < 2) {
      const request = await site.take('/places');
      await answer(request, request.url);
    }
    return log;
  }

  it('a URL that changes shows an earlier position, and then the last', async () => {
    const url = new URL('/places', site.origin);
    const live = start(url);
    const shown = await drag(live, (position) => {
      url.searchParams.set('x', position);
      live.refresh();
    });
    expect([shown, live.flags]).toEqual([
      ['/places?x=1', '/places?x=3'],
      [true, false],
    ]);
  });

  it('a URL that is passed to refresh is ignored', async () => {
    const live = start('/places?x=0');
    const shown = await drag(live, (position) => live.refresh(`/places?x=${position}`));
    expect(shown).toEqual(['/places?x=0', '/places?x=0']);
  });
});

describe('after a switch to another chat room', () => {
  it("a changed URL still shows the old room's answer", async () => {
    const url = new URL('/rooms/a', site.origin);
    const { refresh, log, answer } = start(url);
    refresh();
    const older = await site.take('/rooms/a');
    url.pathname = '/rooms/b';
    refresh();
    await answer(older, 'room a');
    await answer(await site.take('/rooms/b'), 'room b');
    expect(log).toEqual(['room a', 'room b']);
  });

  it('stop and a new liveRefresh show only the new room', async () => {
    const left = start('/rooms/a');
    left.refresh();
    const older = await site.take('/rooms/a');
    left.stop();
    const { refresh, log, answer } = start('/rooms/b');
    refresh();
    older.json('room a');
    await answer(await site.take('/rooms/b'), 'room b');
    expect([left.log, log]).toEqual([[], ['room b']]);
  });
});

it('reports a request that hangs after 10 s, and then serves the waiting event', async () => {
  const { refresh, log, flags, answer } = start();
  refresh();
  const hanging = await site.take();
  refresh();
  await tick(10_000);
  await answer(await site.take(), 'newest');
  expect([await hanging.dropped, log]).toEqual([true, ['TimeoutError', 'newest']]);
  expect(flags).toEqual([true, false]);
});

it('stop ends the request, the waiting event and the flag, and later events send nothing', async () => {
  const { refresh, stop, log, flags, requests } = start();
  refresh();
  const request = await site.take();
  const waiting = refresh();
  stop();
  await waiting;
  expect([await request.dropped, flags]).toEqual([true, [true, false]]);
  await refresh();
  expect([log, requests.length, flags]).toEqual([[], 1, [true, false]]);
});

it('shows nothing after a stop that comes while the body downloads', async () => {
  const { refresh, stop, log } = start();
  const call = refresh();
  const { response } = await site.take();
  response.write('[');
  await fetch.mock.results[0].value;
  stop();
  response.end(']');
  await call;
  expect(log).toEqual([]);
});

describe('in React, the flag is on during the request of a replacement', () => {
  function Score({ url }) {
    const [score, setScore] = useState('none');
    const [isPending, setPending] = useState(false);
    useEffect(() => {
      const { refresh, stop } = liveRefresh(url, setScore, setScore, setPending);
      refresh();
      return stop;
    }, [url]);
    return `${isPending ? 'loading' : 'idle'} ${score}`;
  }

  async function expectLoadingUntilAnswer(container, url) {
    const request = await site.take(url);
    expect(container.textContent).toBe('loading none');
    request.json(7);
    await shows(container, 'idle 7');
  }

  it('under StrictMode', async () => {
    const { container } = await render(
      createElement(StrictMode, null, createElement(Score, { url: '/a' })),
    );
    await expectLoadingUntilAnswer(container, '/a');
  });

  it('after a switch of URL', async () => {
    const { container, show } = await render(createElement(Score, { url: '/a' }));
    await site.take('/a');
    await show(createElement(Score, { url: '/b' }));
    await expectLoadingUntilAnswer(container, '/b');
  });
});
