// @vitest-environment jsdom
import { onePromise, wrapTask } from 'one-promise-wins';
import { describe, expect, it } from 'vitest';
import { elements, withSite } from '../support/site.js';
import { chat } from '../../examples/recipes/chat.ts';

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

  it('shows the text of a 299', async () => {
    const [output, stopButton] = elements('p', 'button');
    chat(output, stopButton)('a');
    (await site.take('/answer')).send('the answer', 299);
    await expect.poll(() => output.textContent).toBe('the answer');
  });

  it.each([
    ['a failure', 500],
    ['an error for a 300', 300],
    ['an error for a 204 in Node only, as Chromium and Firefox give it an empty body', 204],
  ])('shows %s', async (_, status) => {
    const [output, stopButton] = elements('p', 'button');
    chat(output, stopButton)('a&b');
    await site.answer('/answer?q=a%26b', {}, status);
    await expect.poll(() => output.textContent).toContain(`Error: ${status} from`);
  });
});
