// Lets a form place one order. Clicks are ignored while the order is pending, and also after it has
// succeeded, because a fast server can answer between the two clicks of a double click.

import { onePromise } from 'one-promise-wins';

/**
 * `placeOrder` must reject if the order fails, and `report` then gets its error. `placeOrder` is not a
 * task, so `timeout` does not fit. Give it a time limit of its own, or a hung request keeps the form
 * closed.
 */
export function orderForm(
  form: HTMLFormElement,
  placeOrder: (data: FormData) => PromiseLike<unknown>,
  show: (status: string) => void,
  report: (error: unknown) => void,
): void {
  const next = onePromise();
  let isOrdered = false;
  form.onsubmit = (event) => {
    event.preventDefault();
    if (next.isPending || isOrdered) return;
    // FormData throws if the button is a custom element.
    const button = event.submitter?.matches('button, input') ? event.submitter : null;
    const data = new FormData(form, button); // Read first, because show may disable the fields.
    show('Ordering');
    next(
      () => placeOrder(data),
      () => {
        isOrdered = true;
        show('Ordered');
      },
      (error) => {
        show('Could not order');
        report(error);
      },
    );
  };
}
