import { createClient } from './client.js';
import { withTickedHelpers } from './helpers.js';
import { naiveSearch } from './naive.js';
import { createPanel } from './panel.js';
import { createReplay, keystrokesFor } from './replay.js';
import { createTimelines } from './timeline.js';
import { trackedSearch } from './tracked.js';

const form = document.querySelector('form');
const controls = form.elements;
const isOn = (name) => controls[name].checked;

const timelines = createTimelines(controls.query);

/** Gives a panel a client and a view, which its timeline watches. */
function mount(selector, credentials) {
  const section = document.querySelector(selector);
  const { startSearch, fetchRows } = createClient(controls, credentials);
  return {
    startSearch,
    fetchRows: timelines.watchRequests(section, fetchRows),
    view: timelines.watchView(section, createPanel(section, controls.query)),
  };
}

// A browser opens only six connections to a server. Chromium and Firefox open six more for requests
// without credentials, so with 'omit', neither panel's requests have to wait for the other's.
// WebKitGTK does not, so there the two panels share six.
const naive = mount('#naive', 'omit');
const tracked = mount('#tracked', 'same-origin');
const helpedRows = withTickedHelpers(tracked.fetchRows, isOn);
const searches = [
  naiveSearch(naive.fetchRows, naive.view),
  trackedSearch(helpedRows, tracked.view),
];

function searchBoth() {
  [naive, tracked].forEach(({ startSearch }) => startSearch());
  searches.forEach((search) => search(controls.query.value));
}

const replay = createReplay((query) => {
  controls.query.value = query;
  searchBoth();
});

controls.replay.addEventListener('click', () => {
  const keystrokes = keystrokesFor(isOn);
  const typingMs = keystrokes.reduce((sum, [, wait]) => sum + wait, 0);
  timelines.restart(typingMs);
  helpedRows.emptyCache(); // So that every replay has the same outcome.
  replay.start(keystrokes);
});

// Otherwise Cache would seem to cure a server that has started to fail.
controls.failure.addEventListener('change', helpedRows.emptyCache);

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
