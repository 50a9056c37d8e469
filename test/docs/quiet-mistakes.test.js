// @vitest-environment jsdom
// Each recipe stands beside the natural first attempt, which shows that its test can fail.
import { onePromise, wrap, wrapTask } from 'one-promise-wins';
import { sleep } from 'one-promise-wins/tasks';
import { describe, expect, it, vi } from 'vitest';
import { tick } from '../support/clock.js';
import { deferred, flush, throwing } from '../support/promises.js';
import { elements, withSite } from './site.js';
import { raceWithSpinner } from './snippets/calm-spinner.js';
import { chat } from './snippets/chat.js';
import { getJson } from './snippets/get-json.js';
import { orderForm } from './snippets/order-form.js';
import { poll } from './snippets/poll.js';

const site = withSite();

describe('a streamed answer', () => {
  function chatOverResponse(output, stopButton) {
    const next = onePromise();
    const get = wrapTask((context, question) => fetch(`/answer?q=${question}`, context), next);
    stopButton.onclick = next.abort;
    return async (question) => {
      output.textContent = '';
      const { body } = await get(question);
      for await (const text of body.pipeThrough(new TextDecoderStream())) output.append(text);
    };
  }

  async function askTwice(createChat) {
    const [output, stopButton] = elements('p', 'button');
    const ask = createChat(output, stopButton);
    const shows = (text) => expect.poll(() => output.textContent).toBe(text);
    const requests = [];
    for (const question of 'AB') {
      ask(question);
      requests.push(await site.take(`/answer?q=${question}`));
      requests.at(-1).response.write(question);
      await shows(question);
    }
    return { requests, shows, stopButton };
  }

  it('interleaves, and ignores Stop, if the task returns the Response', async () => {
    const { requests, shows, stopButton } = await askTwice(chatOverResponse);
    requests[0].response.end('A');
    await shows('BA');
    stopButton.click();
    requests[1].response.end('B');
    await shows('BAB');
  });

  it('ends the old download, and the new one on Stop, if the task reads the body', async () => {
    const { requests, shows, stopButton } = await askTwice(chat);
    expect(await requests[0].dropped).toBe(true);
    requests[1].response.write('B');
    await shows('BB');
    stopButton.click();
    expect(await requests[1].dropped).toBe(true);
    await shows('BB');
  });

  it('shows a failure', async () => {
    const [output, stopButton] = elements('p', 'button');
    chat(output, stopButton)('a&b');
    await site.answer('/answer?q=a%26b', {}, 500);
    await expect.poll(() => output.textContent).toContain('500');
  });
});

describe('polling a server that is slower than the interval', () => {
  it('drops each request if every tick makes a call', async () => {
    const load = wrapTask(getJson);
    load('/job');
    const first = await site.take();
    const second = load('/job');
    expect(await first.dropped).toBe(true);
    await Promise.all([second, site.answer('/job', {})]);
  });

  it('waits for each answer, goes on after a failure, and stops on abort', async () => {
    const log = [];
    vi.useFakeTimers();
    const stop = poll('/job', 100, log.push.bind(log), (error) => log.push(error.status));
    const slow = await site.take();
    await tick(1000);
    vi.useRealTimers();
    slow.json('half');
    await site.answer('/job', {}, 503);
    await site.answer('/job', 'done');
    const last = await site.take();
    stop();
    expect([await last.dropped, log]).toEqual([true, ['half', 503, 'done']]);
  });

  it.each([
    ['throws', throwing('broken')],
    ['rejects', () => Promise.reject('broken')],
  ])('reports a show that %s, and goes on', async (_, fail) => {
    const [show, report] = [vi.fn().mockImplementationOnce(fail), vi.fn()];
    const stop = poll('/job', 1, show, report);
    await site.answer('/job', 'half');
    await site.answer('/job', 'done');
    await site.take();
    stop();
    expect([show.mock.calls, report.mock.calls]).toEqual([[['half'], ['done']], [['broken']]]);
  });

  it('leaves no timer when it is stopped during the wait', async () => {
    const shown = deferred();
    vi.useFakeTimers();
    vi.stubGlobal('fetch', async () => Response.json('half'));
    const stop = poll('/job', 100, shown.resolve);
    await shown.promise;
    await flush();
    expect(vi.getTimerCount()).toBe(1);
    stop();
    expect(vi.getTimerCount()).toBe(0);
  });
});

describe('a spinner', () => {
  const plainRace = (spinner) =>
    onePromise({ onChangeIsPending: (isPending) => (spinner.hidden = !isPending) });

  it.each([
    ['that follows the flag flickers', plainRace, 50, 50],
    ['stays away for a fast call', raceWithSpinner, 190, 0],
    ['that has come stays for a while', raceWithSpinner, 210, 210],
  ])('%s', async (_, createRace, callMs, shownMs) => {
    vi.useFakeTimers();
    const spinner = { hidden: true };
    createRace(spinner)(sleep(callMs));
    await tick();
    let shown = 0;
    for (let ms = 0; ms < 1000; ms += 10) {
      if (!spinner.hidden) shown += 10;
      await tick(10);
    }
    expect([shown, spinner.hidden]).toEqual([shownMs, true]);
  });
});

describe('a second click on Submit', () => {
  it('orders twice under wrap', () => {
    const placeOrder = vi.fn();
    const submit = wrap(placeOrder);
    submit();
    submit();
    expect(placeOrder).toHaveBeenCalledTimes(2);
  });

  it('is ignored until the first has ended, even in a failure', async () => {
    const [form] = elements('form');
    const log = [];
    const submit = () => form.dispatchEvent(new Event('submit'));
    const placeOrder = () => getJson({}, '/orders');
    orderForm(form, placeOrder, (text) => log.push(text));
    for (const status of [500, 200]) {
      const { length } = log;
      submit();
      submit();
      await site.answer('/orders', {}, status);
      await expect.poll(() => log.length).toBe(length + 1);
    }
    expect([log, site.urls.length]).toEqual([['Could not order', 'Ordered'], 2]);
  });
});
