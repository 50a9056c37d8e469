import { withTickedHelpers } from './helpers.js';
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

    const response = await fetch(`search?${params}`, {
      signal: isOn('abort') ? signal : undefined,
      // Both panels ask for the same URL. Without this, Chromium holds the second request back
      // until the first has its headers, in case its cache can answer.
      cache: 'no-store',
    });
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

const panels = [
  mount('#naive', naiveSearch),
  mount('#tracked', (fetchRows, view) => trackedSearch(withTickedHelpers(fetchRows, isOn), view)),
];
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

// Retry shows nothing while the server never fails, so ticking it makes the server fail. The history
// entry records that the page made this choice, because Back restores the form but no variable.
const rememberWhoChose = (chooser) => history.replaceState({ failureChosenBy: chooser }, '');
controls.failure.addEventListener('change', () => rememberWhoChose('user'));
controls.retry.addEventListener('change', () => {
  if (isOn('retry') && controls.failure.value === 'never') {
    controls.failure.value = 'first';
    rememberWhoChose('page');
  } else if (!isOn('retry') && history.state?.failureChosenBy === 'page') {
    controls.failure.value = 'never';
  }
});

function onUserSearch(event) {
  event.preventDefault();
  replay.stop();
  searchBoth();
}
controls.query.addEventListener('input', onUserSearch);
form.addEventListener('submit', onUserSearch);
