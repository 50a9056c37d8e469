/** Sends one panel's requests, and follows the switches for failure and abort. */
export function createClient(controls, credentials) {
  let isFirstTry;

  /** The next request is a first try. Only Retry makes another one in the same search. */
  function startSearch() {
    isFirstTry = true;
  }

  async function fetchRows({ signal }, query) {
    const params = new URLSearchParams({ q: query });
    const failure = controls.failure.value;
    if (failure === 'always' || (failure === 'first' && isFirstTry)) params.set('fail', 1);
    isFirstTry = false;

    const response = await fetch(`search?${params}`, {
      signal: controls.abort.checked ? signal : undefined,
      credentials,
      // Both panels ask for the same URL. Without this, Chromium holds the second request back
      // until the first has its headers, in case its cache can answer.
      cache: 'no-store',
    });
    const answer = await response.json();
    if (!response.ok) throw new Error(answer.error);
    return answer;
  }

  return { startSearch, fetchRows };
}
