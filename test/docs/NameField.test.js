// @vitest-environment jsdom
import { createElement } from 'react';
import { useForm } from 'react-hook-form';
import { expect, it } from 'vitest';
import { renderWithoutAct, rest } from '../support/react.js';
import { type } from '../support/typing.js';
import { withSite } from '../support/site.js';
import { NameField } from './snippets/NameField.jsx';

const site = withSite();

it("the field's spinner stays on for the newest check, while isValidating goes off", async () => {
  function SignUp() {
    const { register, formState } = useForm({ mode: 'onChange' });
    const text = `${formState.isValidating} ${formState.errors.name?.message}`;
    return createElement('form', null, createElement(NameField, { register }), text);
  }
  const { container } = await renderWithoutAct(createElement(SignUp));
  const input = container.querySelector('input');
  const view = () => [input.getAttribute('aria-busy'), container.textContent];
  type(input, 'a');
  await site.take();
  type(input, 'admin');
  const newest = await site.take();
  await expect.poll(view).toEqual(['true', 'false undefined']);
  newest.json({ isFree: false });
  await expect.poll(view).toEqual(['false', 'false That name is taken']);
});

it.each([
  ['isValid', 2],
  ['isDirty', 1],
])(
  'a form that reads %s checks a name %d times, with a key in another field',
  async (field, count) => {
    function SignUp() {
      const { register, formState } = useForm({ mode: 'onChange' });
      const city = createElement('input', register('city'));
      return createElement(
        'form',
        null,
        createElement(NameField, { register }),
        city,
        formState[field],
      );
    }
    const { container } = await renderWithoutAct(createElement(SignUp));
    const [name, city] = container.querySelectorAll('input');
    // Each answer is for whichever check comes, because `isValid` adds checks of its own.
    site.answerAll('/names', { isFree: true });

    async function typeAndWait(input, text) {
      type(input, text);
      await rest();
      await expect.poll(() => name.getAttribute('aria-busy')).toBe('false');
    }
    await typeAndWait(name, 'grace');
    await typeAndWait(city, 'L');
    expect(site.urls.filter((url) => url === '/names?q=grace')).toHaveLength(count);
  },
);
