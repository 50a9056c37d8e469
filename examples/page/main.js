import { withHelpers } from './helpers.js';
import { naiveSearch } from './naive.js';
import { createPanel } from './panel.js';
import { createTimeline } from './timeline.js';
import { trackedSearch } from './tracked.js';

const BURST = ['l', 'li', 'lis', 'lisb'];
const KEYSTROKE_MS = 130;

const form = document.querySelector('form');
const controls = form.elements;

/** Makes one panel's `fetchRows`, which follows the switches for failure and abort. */
function createFetchRows() {
  let lastQuery;
  return async ({ signal }, query) => {
    const params = new URLSearchParams({ q: query });
    const failure = controls.failure.value;
    if (failure === 'always' || (failure === 'first' && query !== lastQuery)) params.set('fail', 1);
    lastQuery = query;

    const response = await fetch(`search?${params}`, controls.abort.checked ? { signal } : {});
    const answer = await response.json();
    if (!response.ok) throw new Error(answer.error);
    return answer;
  };
}

function mount(selector, createSearch) {
  const section = document.querySelector(selector);
  const timeline = createTimeline(section.querySelector('.timeline'));
  const search = createSearch(
    timeline.watchRequests(createFetchRows()),
    timeline.watchView(createPanel(section, controls.query)),
  );
  return { search, timeline };
}

function trackedSearchWithHelpers(fetchRows, view) {
  let task;
  const rebuild = () => (task = withHelpers(fetchRows, (name) => controls[name].checked));
  rebuild();
  controls.helpers.addEventListener('change', rebuild);
  return trackedSearch((context, query) => task(context, query), view);
}

const panels = [mount('#naive', naiveSearch), mount('#tracked', trackedSearchWithHelpers)];
const searchBoth = () => panels.forEach(({ search }) => search(controls.query.value));

let keystrokes = [];
const stopReplay = () => keystrokes.forEach((timer) => clearTimeout(timer));

controls.replay.addEventListener('click', () => {
  stopReplay();
  panels.forEach(({ timeline }) => timeline.clear());
  keystrokes = BURST.map((query, index) =>
    setTimeout(() => {
      controls.query.value = query;
      searchBoth();
    }, index * KEYSTROKE_MS),
  );
});

function onUserSearch(event) {
  event.preventDefault();
  stopReplay();
  searchBoth();
}
controls.query.addEventListener('input', onUserSearch);
form.addEventListener('submit', onUserSearch);
