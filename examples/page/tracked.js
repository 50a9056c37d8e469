import { onePromise } from './dist/index.js';

export function trackedSearch(fetchRows, view) {
  const next = onePromise({ onChangeIsPending: view.setSpinner });

  return (query) => {
    if (!query) {
      next.abort();
      return view.clear();
    }
    next(
      ({ signal }) => fetchRows({ signal }, query),
      (answer, isCurrent) => isCurrent && view.showRows(answer),
      (error, isCurrent) => isCurrent && view.showError(error, query),
    );
  };
}
