import { withHelpers } from './helpers.js';
import { naiveSearch } from './naive.js';
import { createPanel } from './panel.js';
import { createReplay, keystrokesFor } from './replay.js';
import { createTimeline } from './timeline.js';
import { trackedSearch } from './tracked.js';

const form = document.querySelector('form');
const controls = form.elements;
const isOn = (name) => controls[name].checked;

/** Makes one panel's `fetchRows`, which follows the switches for failure and abort. */
function createFetchRows() {
  let failedQuery;
  return async ({ signal }, query) => {
    const params = new URLSearchParams({ q: query });
    const failure = controls.failure.value;
    const fails = failure === 'always' || (failure === 'first' && query !== failedQuery);
    if (fails) params.set('fail', 1);
    failedQuery = fails ? query : undefined;

    const response = await fetch(`search?${params}`, isOn('abort') ? { signal } : {});
    const answer = await response.json();
    if (!response.ok) throw new Error(answer.error);
    return answer;
  };
}

function mount(selector, createSearch) {
  const section = document.querySelector(selector);
  const timeline = createTimeline(section.querySelector('.timeline'), controls.query);
  const search = createSearch(
    timeline.watchRequests(createFetchRows()),
    timeline.watchView(createPanel(section, controls.query)),
  );
  return { search, timeline };
}

function trackedSearchWithHelpers(fetchRows, view) {
  let task;
  const rebuild = () => (task = withHelpers(fetchRows, isOn));
  rebuild();
  controls.helpers.addEventListener('change', rebuild);
  return trackedSearch((context, query) => task(context, query), view);
}

const panels = [mount('#naive', naiveSearch), mount('#tracked', trackedSearchWithHelpers)];
const searchBoth = () => panels.forEach(({ search }) => search(controls.query.value));

const replay = createReplay((query) => {
  controls.query.value = query;
  searchBoth();
});

controls.replay.addEventListener('click', () => {
  const keystrokes = keystrokesFor(isOn);
  const typingMs = keystrokes.reduce((sum, [, wait]) => sum + wait, 0);
  panels.forEach(({ timeline }) => timeline.restart(typingMs));
  replay.start(keystrokes);
});

// Retry shows nothing while the server never fails.
controls.retry.addEventListener('change', () => {
  if (isOn('retry') && controls.failure.value === 'never') controls.failure.value = 'first';
});

function onUserSearch(event) {
  event.preventDefault();
  replay.stop();
  searchBoth();
}
controls.query.addEventListener('input', onUserSearch);
form.addEventListener('submit', onUserSearch);
