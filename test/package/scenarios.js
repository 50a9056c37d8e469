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
  async nestedHelpers({ wrapTask, cache, debounce, retry, timeout }, getJson) {
    const load = wrapTask(cache(debounce(retry(timeout(getJson, 60_000), { delay: 1 }), 1)));
    return [await Promise.all([load('/never-sent'), load('/flaky')]), await load('/flaky')];
  },

  timedOut: ({ wrapTask, timeout }) => wrapTask(timeout(never, 1))().catch((error) => error.name),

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
    report[name] = await scenario(library, getJson).catch((error) => `failed: ${error}`);
  }
  // A round trip gives the runtime time to report what was left unhandled.
  await getJson({}, '/pause');
  await getJson({ method: 'POST', body: JSON.stringify(report) }, '/report');
}
