import { quote } from './quote.js';

const MAX_ROWS = 12;
/** The room that the timelines leave for answers. The slowest fits, so the bars keep their size. */
const ANSWER_MS = 1500;
/** After this much quiet, the next request starts the timelines anew. */
const QUIET_MS = 3000;
const STATE_BY_ERROR = { AbortError: 'aborted', TimeoutError: 'timed out' };

/**
 * Draws each panel's requests, from one start and on one scale, so that the bars can be compared.
 * It only watches: the search code does not know about it.
 */
export function createTimelines(input) {
  const template = document.querySelector('#request');
  const requestOf = new WeakMap();
  /** The requests of both panels, oldest first. */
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

  function remove(oldRequests) {
    oldRequests.forEach(({ row }) => row.remove());
    requests = requests.filter(({ row }) => row.isConnected);
  }

  function add(section, query) {
    const start = performance.now();
    if (requests.every(({ end }) => end && start - end >= QUIET_MS)) remove(requests);

    const row = template.content.firstElementChild.cloneNode(true);
    row.querySelector('.query').textContent = quote(query);
    section.querySelector('.timeline').append(row);
    const request = { row, state: 'running', start };
    requests.push(request);
    remove(requests.filter(({ row }) => section.contains(row)).slice(0, -MAX_ROWS));
    draw();
    return request;
  }

  function finish(request, state) {
    request.state = state;
    request.end ??= performance.now();
    draw();
  }

  return {
    restart(typingMs) {
      minSpan = typingMs + ANSWER_MS;
      remove(requests);
    },

    watchRequests: (section, fetchRows) => async (context, query) => {
      const request = add(section, query);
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

    watchView: (section, view) => ({
      ...view,
      showRows(answer) {
        const request = requestOf.get(answer);
        // Only a cache can hand over the same answer twice.
        if (request.state === 'shown') finish(add(section, answer.query), 'cached');
        else finish(request, answer.query === input.value ? 'shown' : 'stale');
        view.showRows(answer);
      },
    }),
  };
}
