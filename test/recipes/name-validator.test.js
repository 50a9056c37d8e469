// @vitest-environment jsdom
import { wrapTask } from 'one-promise-wins';
import { createElement } from 'react';
import { useForm } from 'react-hook-form';
import { describe, expect, it, vi } from 'vitest';
import { tick } from '../support/clock.js';
import { renderWithoutAct, rest } from '../support/react.js';
import { type } from '../support/typing.js';
import { expectRequestAfter, withSite } from '../support/site.js';
import { getJson } from '../../examples/recipes/get-json.ts';
import { createNameValidator } from '../../examples/recipes/name-validator.ts';

const site = withSite();
const answer = (name, isFree) => site.answer(`/names?q=${name}`, { isFree });

async function openForm(validate = createNameValidator(), resolver) {
  const sent = [];
  function SignUp() {
    const { register, handleSubmit, formState } = useForm({ mode: 'onChange', resolver });
    const { errors, isSubmitting, isValidating } = formState;
    return createElement(
      'form',
      { onSubmit: handleSubmit(({ name }) => sent.push(name)) },
      createElement('input', register('name', { validate })),
      errors.name?.message ?? (isSubmitting || isValidating ? 'busy' : 'no error'),
    );
  }
  const { container } = await renderWithoutAct(createElement(SignUp));
  return {
    sent,
    shows: (text) => expect.poll(() => container.textContent).toBe(text),
    type(text) {
      type(container.querySelector('input'), text);
      return rest();
    },
    submit() {
      container.firstChild.dispatchEvent(new Event('submit', { bubbles: true, cancelable: true }));
      return rest();
    },
  };
}

describe('in react-hook-form, the validator', () => {
  it('sends a taken name if it is made with wrapTask', async () => {
    const findProblem = async (context, name) =>
      (await getJson(context, `/names?q=${name}`)).isFree ? undefined : 'taken';
    const form = await openForm(wrapTask(findProblem));
    await form.type('admin');
    await form.submit();
    await form.type('admin2');
    await answer('admin2', true);
    await form.shows('no error');
    expect(form.sent).toEqual(['admin']);
  });

  it('is never called by a form with a resolver, which sends a taken name', async () => {
    const validate = vi.fn(createNameValidator());
    const form = await openForm(validate, (values) => ({ values, errors: {} }));
    await form.type('admin');
    await form.submit();
    expect([form.sent, validate.mock.calls]).toEqual([['admin'], []]);
  });

  it.each([
    ['admin', 'admin2', true, 'no error'],
    ['admi', 'admin', false, 'That name is taken'],
  ])('does not send %s on the verdict for %s', async (first, second, isFree, text) => {
    const form = await openForm();
    await form.type(first);
    await form.submit();
    const older = await site.take();
    await form.type(second);
    expect(await older.dropped).toBe(true);
    await answer(second, isFree);
    await form.shows(text);
    expect(form.sent).toEqual([]);
  });

  it('sends a free name whose check is under way, with one request', async () => {
    const form = await openForm();
    await form.type('a&b');
    const request = await site.take();
    await form.submit();
    request.json({ isFree: true });
    await form.shows('no error');
    expect([form.sent, site.urls]).toEqual([['a&b'], ['/names?q=a%26b']]);
  });

  it('sends no taken name, however often Enter is pressed', async () => {
    const form = await openForm();
    await form.type('admin');
    await form.submit();
    await form.submit();
    await answer('admin', false);
    await form.shows('That name is taken');
    expect(form.sent).toEqual([]);
  });

  it('takes a failed check as a problem, and checks again on the next Enter', async () => {
    const form = await openForm();
    await form.type('ada');
    await form.submit();
    await site.answer('/names', {}, 500);
    await form.shows('Could not check the name');
    expect(form.sent).toEqual([]);
    await form.submit();
    await answer('ada', true);
    await expect.poll(() => form.sent).toEqual(['ada']);
  });

  it('asks once for a burst of keys, and gives up on a check that hangs', async () => {
    const form = await openForm();
    vi.useFakeTimers();
    for (const text of ['a', 'ad', 'ada']) await form.type(text);
    await expectRequestAfter(100);
    await site.take();
    await tick(5000);
    vi.useRealTimers();
    await form.shows('Could not check the name');
    expect(site.urls).toEqual(['/names?q=ada']);
  });

  it('takes a verdict that comes after 4,999 ms', async () => {
    const form = await openForm();
    vi.useFakeTimers();
    await form.type('admin');
    await tick(100 + 4999);
    vi.useRealTimers();
    await answer('admin', false);
    await form.shows('That name is taken');
  });
});
