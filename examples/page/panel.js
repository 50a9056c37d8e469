import { quote } from './quote.js';

/** Draws one panel. All that the user typed goes in as `textContent`, so it stays text. */
export function createPanel(section, input) {
  const [spinner, summary, rows, warning] = ['.spinner', '.summary', '.rows', '.warning'].map(
    (selector) => section.querySelector(selector),
  );
  let shownQuery;

  /** Points out a panel that looks finished, but does not answer what is in the box. */
  function judge() {
    warning.hidden = !spinner.hidden || shownQuery === undefined || shownQuery === input.value;
  }

  function show({ query, text, zones = [], isError = false }) {
    shownQuery = query;
    summary.textContent = text;
    summary.classList.toggle('error', isError);
    rows.replaceChildren(
      ...zones.map((zone) => Object.assign(document.createElement('li'), { textContent: zone })),
    );
    judge();
  }

  return {
    setSpinner(isPending) {
      spinner.hidden = !isPending;
      rows.ariaBusy = String(isPending);
      judge();
    },
    showRows({ query, total, rows: zones }) {
      const count = total === 1 ? '1 zone matches' : `${total} zones match`;
      const cutNote = zones.length < total ? ` (first ${zones.length} shown)` : '';
      show({ query, text: `${count} ${quote(query)}${cutNote}`, zones });
    },
    showError(error, query) {
      show({ query, text: `Error for ${quote(query)}: ${error.message}`, isError: true });
    },
    clear() {
      show({ text: 'No search yet' });
    },
  };
}
