// The bug: whichever answer comes last is shown, and whichever comes first ends the spinner.
export function naiveSearch(fetchRows, view) {
  return (query) => {
    view.setSpinner(true);
    fetchRows({}, query)
      .then(view.showRows, view.showError)
      .finally(() => view.setSpinner(false));
  };
}
