// @vitest-environment jsdom
import { createElement } from 'react';
import { describe, expect, it, vi } from 'vitest';
import { fakeAbortSignalTimeout } from '../support/clock.js';
import { click, render, settle, shows, waitFor } from '../support/react.js';
import { withSite } from '../support/site.js';
import { User } from './snippets/User.jsx';

const site = withSite();

/** Shows a user who has one follower, and clicks the button. */
async function follow(id) {
  const report = vi.fn();
  const view = await render(createElement(User, { id, report }));
  site.answer(`/users/${id}`, { followers: 1 });
  await shows(view.container, '1');
  await click(view.container);
  const write = await site.take(`/following/${id}`);
  const reported = (error) => waitFor(() => expect(report.mock.calls).toMatchObject([[error]]));
  return { ...view, report, reported, write };
}

describe('a shared cache', () => {
  it('serves every component with one request, and is cleared after a write', async () => {
    const showUser = () => render(createElement(User, { id: 1 }));
    const [first, second] = [await showUser(), await showUser()];
    site.answer('/users/1', { followers: 5 });
    await shows(first.container, '5');
    await shows(second.container, '5');
    const { container } = await showUser();
    expect([container.textContent, site.urls]).toEqual(['5', ['/users/1']]);

    await click(container);
    site.answer('/following/1', {}).then(() => site.answer('/users/1', { followers: 6 }));
    await shows(container, '6');
  });

  it('keeps a slow write out of the view of another id', async () => {
    const fetched = vi.spyOn(globalThis, 'fetch');
    const { container, show, write } = await follow(2);
    await show(createElement(User, { id: 3 }));
    site.answer('/users/3', { followers: 30 });
    await shows(container, '30');

    write.json({});
    await waitFor(() => expect(fetched.mock.settledResults[1].type).toBe('fulfilled'));
    await settle();
    expect([container.textContent, fetched.mock.calls.length]).toEqual(['30', 3]);
  });

  it('leaves the old result in a component that mounts again during the write', async () => {
    const fetched = vi.spyOn(globalThis, 'fetch');
    const { container, show, write } = await follow(5);
    await show(createElement(User, { id: 5, key: 'again' }));

    write.json({});
    site.answerAll('/users/5', { followers: 2 });
    // This load is the reload of the component that has gone.
    await waitFor(() => expect(fetched).toHaveBeenCalledTimes(3));
    const later = await render(createElement(User, { id: 5 }));
    await shows(later.container, '2');
    expect(container.textContent).toBe('1');
  });

  it('gives up on a shared request that hangs, so a later component asks anew', async () => {
    vi.useFakeTimers();
    const first = await render(createElement(User, { id: 9 }));
    await site.take('/users/9');
    await settle(() => vi.advanceTimersByTime(9999));
    expect(first.container.textContent).toBe('pending');
    await settle(() => vi.advanceTimersByTime(1));
    vi.useRealTimers();
    expect(first.container.textContent).toBe('rejected');
    const { container } = await render(createElement(User, { id: 9 }));
    site.answer('/users/9', { followers: 90 });
    await shows(container, '90');
  });

  it('shows a failed read', async () => {
    const { container } = await render(createElement(User, { id: 4 }));
    site.answer('/users/4', {}, 500);
    await shows(container, 'rejected');
  });
});

describe('a follow that fails', () => {
  it('for an id that names no record is reported, and sends nothing', async () => {
    const report = vi.fn();
    const { container } = await render(createElement(User, { id: '..', report }));
    const fetched = vi.spyOn(globalThis, 'fetch');
    await click(container);
    expect([report.mock.calls, fetched.mock.calls]).toEqual([[[expect.any(TypeError)]], []]);
  });

  it('but was stored shows the new count, also in a later component', async () => {
    const { container, reported, write } = await follow(10);
    write.json({}, 502);
    site.answer('/users/10', { followers: 2 });
    await shows(container, '2');
    await reported({ status: 502 });
    const later = await render(createElement(User, { id: 10 }));
    expect(later.container.textContent).toBe('2');
  });

  it('after a second one has succeeded leaves nothing beside the new count', async () => {
    const { container, reported, write } = await follow(11);
    await click(container);
    site.answer('/following/11', {}).then(() => site.answer('/users/11', { followers: 2 }));
    await shows(container, '2');
    write.json({}, 500);
    await reported({ status: 500 });
    site.answer('/users/11', { followers: 2 });
    await shows(container, '2');
  });

  it('by hanging is reported, and the count is loaded again', async () => {
    vi.useFakeTimers();
    fakeAbortSignalTimeout();
    const { container, reported } = await follow(12);
    await settle(() => vi.advanceTimersByTime(10_000));
    vi.useRealTimers();
    site.answer('/users/12', { followers: 2 });
    await shows(container, '2');
    await reported({ name: 'TimeoutError' });
    expect(AbortSignal.timeout.mock.calls).toEqual([[10_000]]);
  });

  it("after the id has changed is reported, and drops only its own user's count", async () => {
    const { container, show, report, reported, write } = await follow(13);
    await show(createElement(User, { id: 14, report }));
    site.answer('/users/14', { followers: 40 });
    await shows(container, '40');
    write.json({}, 500);
    await reported({ message: expect.stringContaining('/following/13') });
    await shows(container, '40');

    await show(createElement(User, { id: 13, report }));
    site.answer('/users/13', { followers: 2 });
    await shows(container, '2');
  });

  it('after an unmount is reported, and a later component shows the new count', async () => {
    const { unmount, reported, write } = await follow(15);
    await unmount();
    write.json({}, 502);
    await reported({ status: 502 });
    const { container } = await render(createElement(User, { id: 15 }));
    site.answer('/users/15', { followers: 2 });
    await shows(container, '2');
  });
});
