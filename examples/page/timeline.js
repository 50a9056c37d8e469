const MAX_ROWS = 12;
/** The room that a timeline leaves for answers. The slowest fits, so both panels keep one scale. */
const ANSWER_MS = 1500;
/** After this much quiet, the next request starts a new timeline. */
const QUIET_MS = 3000;
const STATE_BY_ERROR = { AbortError: 'aborted', TimeoutError: 'timed out' };

/** Draws a panel's requests. It only watches: the search code does not know about it. */
export function createTimeline(list, input) {
  const template = document.querySelector('#request');
  const requestOf = new WeakMap();
  let requests = [];
  let minSpan = ANSWER_MS;
  let frame;

  function draw() {
    cancelAnimationFrame(frame);
    const now = performance.now();
    const origin = requests[0]?.start;
    const span = Math.max(minSpan, ...requests.map(({ end = now }) => end - origin));
    for (const { row, state, start, end = now } of requests) {
      row.dataset.state = state;
      row.querySelector('.state').textContent = state;
      Object.assign(row.querySelector('.bar').style, {
        left: `${((start - origin) / span) * 100}%`,
        width: `${((end - start) / span) * 100}%`,
      });
    }
    if (requests.some(({ end }) => !end)) frame = requestAnimationFrame(draw);
  }

  function setRequests(kept) {
    requests = kept;
    list.replaceChildren(...requests.map(({ row }) => row));
    draw();
  }

  function add(query) {
    const row = template.content.firstElementChild.cloneNode(true);
    row.querySelector('.query').textContent = `“${query}”`;
    const request = { row, state: 'running', start: performance.now() };
    const isBusy = requests.some(({ end }) => !end || request.start - end < QUIET_MS);
    setRequests([...(isBusy ? requests : []), request].slice(-MAX_ROWS));
    return request;
  }

  function finish(request, state) {
    request.state = state;
    request.end ??= performance.now();
    draw();
  }

  return {
    /** Both timelines get the same span, so that their bars can be compared. */
    restart(typingMs) {
      minSpan = typingMs + ANSWER_MS;
      setRequests([]);
    },

    watchRequests: (fetchRows) => async (context, query) => {
      const request = add(query);
      try {
        const answer = await fetchRows(context, query);
        requestOf.set(answer, request);
        finish(request, 'ignored'); // Until the view gets it, which is before the next paint.
        return answer;
      } catch (error) {
        finish(request, STATE_BY_ERROR[error.name] ?? 'failed');
        throw error;
      }
    },

    watchView: (view) => ({
      ...view,
      showRows(answer) {
        const request = requestOf.get(answer);
        // Only a cache can hand over the same answer twice.
        if (request.state === 'shown') finish(add(answer.query), 'cached');
        else finish(request, answer.query === input.value ? 'shown' : 'stale');
        view.showRows(answer);
      },
    }),
  };
}
