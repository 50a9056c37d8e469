// @vitest-environment jsdom
import { mount, unmount } from 'svelte';
import { describe, expect, it, vi } from 'vitest';
import { createApp } from 'vue';
import { flush } from '../support/promises.js';
import { type } from '../support/typing.js';
import { expectRequestAfter, withSite } from '../support/site.js';
import SvelteSearchBox from './snippets/SearchBox.svelte.compiled.js';
import VueSearchBox from './snippets/SearchBox.vue.compiled.js';

const site = withSite();

describe.each(
  Object.entries({
    Vue(target) {
      const app = createApp(VueSearchBox);
      app.mount(target);
      return () => app.unmount();
    },
    Svelte(target) {
      const component = mount(SvelteSearchBox, { target });
      return () => unmount(component);
    },
  }),
)('the %s search box', (_name, mountBox) => {
  async function openBox() {
    const container = document.body.appendChild(document.createElement('div'));
    const remove = mountBox(container);
    await flush();
    return {
      remove,
      input: container.querySelector('input'),
      text: () => container.textContent.trim(),
    };
  }

  it('shows the newest answer or failure, and aborts on unmount', async () => {
    const { remove, input, text } = await openBox();
    expect(text()).toBe('idle');

    type(input, 'a');
    const older = await site.take();
    type(input, 'ab');
    expect([await older.dropped, text()]).toEqual([true, 'pending']);
    await site.answer('/search?q=ab', ['<b>', 'two']);
    await expect.poll(text).toBe('<b>, two');

    type(input, 'down');
    await site.answer('/search?q=down', {}, 500);
    await expect.poll(text).toBe('rejected');

    type(input, 'abc');
    const last = await site.take();
    remove();
    expect(await last.dropped).toBe(true);
  });

  it('searches after a pause of 300 ms', async () => {
    const { remove, input } = await openBox();
    vi.useFakeTimers();
    type(input, 'a');
    await flush();
    await expectRequestAfter(300);
    remove();
  });
});
