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

  function show(query, text, zones) {
    shownQuery = query;
    summary.textContent = text;
    summary.classList.toggle('error', query === undefined);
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
      show(query, `${total} ${total === 1 ? 'zone matches' : 'zones match'} “${query}”`, zones);
    },
    showError(error) {
      show(undefined, `Error: ${error.message}`, []);
    },
  };
}
