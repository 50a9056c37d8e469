// Runs as it is in every runtime. Each scenario returns what it saw, and runtimes.test.js judges it.

const never = () => new Promise(() => {});

const mainScenarios = {
  async abortedFetch({ onePromise, OnePromiseAbortError }, getJson) {
    const log = [];
    const next = onePromise({ onChangeIsPending: (isPending) => log.push(isPending) });
    const older = next((context) => getJson({ ...context }, '/old')).catch((error) => error);
    await getJson({}, '/once-old-has-arrived');
    await next(
      (context) => getJson(context, '/new'),
      (json, isCurrent) => log.push([json, isCurrent]),
    );
    const error = await older;
    return { log, name: error.name, isOurs: error instanceof OnePromiseAbortError };
  },

  wrapped({ RequestManager }) {
    const call = new RequestManager().wrap((work) => work());
    return Promise.all([call(() => Promise.reject('old')), call(() => 'old'), call(() => 'new')]);
  },

  ignoredFailure({ onePromise }) {
    const next = onePromise();
    next(Promise.reject('nobody awaits this'));
    return next('new');
  },
};

const laterScenarios = {
  async nestedHelpers({ wrapTask, cache, debounce, serial, retry, timeout }, getJson) {
    const load = wrapTask(
      cache(debounce(serial(retry(timeout(getJson, 60_000), { delay: 1 })), 1)),
    );
    return [await Promise.all([load('/never-sent'), load('/flaky')]), await load('/flaky')];
  },

  timedOut: ({ wrapTask, timeout }) => wrapTask(timeout(never, 1))().catch((error) => error.name),

  async streamedBody({ onePromise, timeout }, getJson, origin) {
    const next = onePromise();
    const get = timeout((context) => fetch(`${origin}/stream`, context), 60_000);
    let onHeaders;
    const headers = new Promise((resolve) => (onHeaders = resolve));
    const text = next(async (context) => {
      const response = await get(context);
      onHeaders();
      return response.text();
    });
    await headers;
    await getJson({}, '/while-streaming');
    next.abort();
    return text.catch((error) => error.name);
  },

  serialWrites({ wrapTask, serial }, getJson) {
    const put = ({ signal }, body) => getJson({ method: 'PUT', body, signal }, '/note');
    const save = wrapTask(serial(put));
    return Promise.all(['v1', 'v2', 'v3'].map((text) => save(text)));
  },

  async cacheKeys({ wrapTask, cache }) {
    let runs = 0;
    const load = wrapTask(cache(() => ++runs));
    const ask = (page) =>
      load(new URL('http://a.test/'), new URLSearchParams({ page }), new Set([new Map()]));
    return [await ask(1), await ask(2), await ask(1)];
  },

  async throttledStore({ OnePromiseAbortError, taskStore, throttled }) {
    const log = [];
    const store = taskStore((_context, value) => value, throttled(1000));
    store.subscribe(({ status, value = '' }) => log.push(`${status} ${value}`));
    await Promise.all(['a', 'b', 'c'].map((value) => store.run(value)));
    store.run('d');
    store.abort();
    return {
      log,
      isOurs: (await store.result().catch((error) => error)) instanceof OnePromiseAbortError,
    };
  },
};

export async function runScenarios(library, origin) {
  async function getJson(options, path) {
    const response = await fetch(origin + path, options);
    if (!response.ok) throw new Error(`HTTP ${response.status}`);
    return response.json();
  }

  // Where there is no such event, an unhandled rejection ends the process with a failure.
  const report = { unhandled: [] };
  globalThis.addEventListener?.('unhandledrejection', (event) =>
    report.unhandled.push(String(event.reason)),
  );

  const scenarios = { ...mainScenarios, ...(library.taskStore && laterScenarios) };
  for (const [name, scenario] of Object.entries(scenarios)) {
    report[name] = await scenario(library, getJson, origin).catch((error) => `failed: ${error}`);
  }
  // A round trip gives the runtime time to report what was left unhandled.
  await getJson({}, '/pause');
  await getJson({ method: 'POST', body: JSON.stringify(report) }, '/report');
}
