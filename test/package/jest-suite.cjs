// A user's own tests. jest.test.js runs them in a project that has installed the tarball.
const { act, render, renderHook, screen } = require('@testing-library/react');
const { onePromise, wrapTask } = require('one-promise-wins');
const { useTask } = require('one-promise-wins/react');
const {
  cache,
  debounce,
  perKey,
  retry,
  serial,
  throttled,
  timeout,
} = require('one-promise-wins/tasks');
const { Activity, createElement } = require('react');

const fetchUser = jest.fn();
const loadUser = cache(fetchUser, { share: true });
const never = () => new Promise(() => {});
const abortedRequests = () => fetchUser.mock.calls.map(([{ signal }]) => signal.aborted);
const finishPromises = () => act(async () => {});

function User({ id }) {
  const { status, value } = useTask(loadUser, [id]);
  return createElement('p', null, status === 'fulfilled' ? value : status);
}

beforeEach(() => {
  jest.useFakeTimers();
  fetchUser.mockReset().mockImplementation(never);
});
afterEach(() => {
  jest.useRealTimers();
  jest.restoreAllMocks();
});

describe('with a shared cache at module level', () => {
  test('one test shows loading, and ends there', () => {
    render(createElement(User, { id: 1 }));
    expect(screen.getByText('pending')).toBeTruthy();
  });

  test('the next test gets an answer of its own', async () => {
    fetchUser.mockResolvedValue('first');
    render(createElement(User, { id: 1 }));
    expect(await screen.findByText('first')).toBeTruthy();
  });

  test('a later test gets that answer too, until it clears the cache', async () => {
    fetchUser.mockResolvedValue('second');
    expect(await wrapTask(loadUser)(1)).toBe('first');
    loadUser.clear();
    expect(await wrapTask(loadUser)(1)).toBe('second');
  });

  test('a new id and an unmount each abort the request', async () => {
    const { rerender, unmount } = render(createElement(User, { id: 2 }));
    rerender(createElement(User, { id: 3 }));
    await finishPromises();
    expect(abortedRequests()).toEqual([true, false]);
    unmount();
    await finishPromises();
    expect(abortedRequests()).toEqual([true, true]);
  });

  test('hiding the component aborts the request', async () => {
    const inMode = (mode) => createElement(Activity, { mode }, createElement(User, { id: 4 }));
    render(inMode('visible')).rerender(inMode('hidden'));
    await finishPromises();
    expect(abortedRequests()).toEqual([true]);
  });
});

test('120 quick rerenders give the value, though the clock stands still', async () => {
  jest.spyOn(console, 'warn').mockImplementation(() => {});
  const task = async (_context, count) => count;
  const { result, rerender } = renderHook((count) => useTask(task, [count]), { initialProps: 0 });
  for (let count = 1; count <= 120; count++) rerender(count);
  await finishPromises();
  expect(result.current.value).toBe(120);
});

test.each([
  ['onePromise', onePromise],
  ['perKey', () => perKey()('key')],
  ['throttled', () => throttled(0)],
])('the advised order works under %s, though the clock stands still', async (_, createRace) => {
  const next = createRace();
  const debounced = debounce(serial(retry(timeout(async (_context, id) => id, 5000))), 300);
  const load = wrapTask(cache(debounced, { share: true }), next);
  const outcomes = Promise.all([load(1), load(2)]);
  debounced.flush();
  expect([await outcomes, next.isPending]).toEqual([[null, 2], false]);
});

test('timeout does not take one long step of the clock for a frozen page', async () => {
  const outcome = wrapTask(timeout(never, 100))();
  jest.advanceTimersByTime(500);
  await expect(outcome).rejects.toHaveProperty('name', 'TimeoutError');
});

describe('onChangeIsPending', () => {
  async function makeCall() {
    const flags = [];
    await onePromise({ onChangeIsPending: (isPending) => flags.push(isPending) })('rows');
    return flags;
  }

  test('waits for the default fake clock', async () => {
    const flags = await makeCall();
    expect(flags).toEqual([]);
    jest.runAllTicks();
    expect(flags).toEqual([true, false]);
  });

  test("comes on time with the manual's setting", async () => {
    jest.useFakeTimers({ doNotFake: ['queueMicrotask'] });
    expect(await makeCall()).toEqual([true, false]);
  });
});
