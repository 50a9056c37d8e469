// A like toggle for each row. It sends the state that the user wants, never "toggle", because `serial`
// skips outdated clicks.
//
// If every answer carries something that the rows share, such as a cart's total, leave out `key`.
// Otherwise the answers for two rows can cross. Keep `perKey`, and show the total from every answer,
// even when `isCurrent` is false.

import { perKey, serial, timeout } from 'one-promise-wins/tasks';
import { guarded } from './open-writes.js';
import { putJson } from './put-json.js';

const nextFor = perKey();
const put = guarded(serial(timeout(putJson, 10_000), { key: (url) => url }));
export const dropWaitingLikes: () => void = nextFor.abort;

export function likeButton(button: HTMLElement, id: string | number, isLiked: boolean): void {
  let confirmed = isLiked;
  const show = (state: boolean): string => (button.ariaPressed = String(state));
  show(confirmed);

  button.onclick = () => {
    const wanted = button.ariaPressed !== 'true';
    show(wanted);
    nextFor(id)(
      (context) => put(context, `/likes/${encodeURIComponent(id)}`, wanted),
      () => (confirmed = wanted), // The server has this state, even if the call is superseded.
      (_error, isCurrent) => isCurrent && show(confirmed),
    );
  };
}
