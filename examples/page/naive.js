// The bug: whichever answer comes last is shown, and whichever comes first ends the spinner.
export function naiveSearch(fetchRows, view) {
  return (query) => {
    if (!query) {
      view.setSpinner(false);
      return view.clear();
    }
    view.setSpinner(true);
    fetchRows({}, query)
      .then(view.showRows, (error) => view.showError(error, query))
      .finally(() => view.setSpinner(false));
  };
}
