// A like toggle for each row. It sends the state that the user wants, never "toggle", because `serial`
// skips outdated clicks.
//
// - Nothing is kept for a row that has no open write. So a click does not change an older button of
//   the same row. A button that is made during the write does follow it.
// - If every answer carries something that the rows share, such as a cart's total, leave out `key`.
//   Otherwise the answers for two rows can cross. Keep `perKey`, and show the total from every answer,
//   even a superseded call's.

import { perKey, serial, timeout } from 'one-promise-wins/tasks';
import { encodeId } from './encode-id.js';
import { guarded } from './open-writes.js';
import { putJson } from './put-json.js';

type Row = { buttons: Set<HTMLElement>; wanted: boolean; confirmed: boolean; writes: number };

const nextFor = perKey<string>();
const put = guarded(serial(timeout(putJson, 10_000), { key: (url) => url }));
/** The rows that have an open write, by their URL. */
const rows = new Map<string, Row>();
export const dropWaitingLikes: () => void = nextFor.abort;

function show(buttons: Iterable<HTMLElement>, isLiked: boolean): void {
  for (const button of buttons) button.ariaPressed = String(isLiked);
}

async function toggle(button: HTMLElement, url: string): Promise<void> {
  const wanted = button.ariaPressed !== 'true';
  const row = rows.get(url) ?? { buttons: new Set(), wanted, confirmed: !wanted, writes: 0 };
  rows.set(url, row);
  row.wanted = wanted;
  show(row.buttons.add(button), wanted);

  row.writes++;
  await nextFor(url)(
    (context) => put(context, url, wanted),
    () => (row.confirmed = wanted), // The server has this state, even if the call is superseded.
    () => {}, // A failure is rolled back below, when the row's last write has ended.
  );
  row.writes--;
  if (row.writes) return;
  rows.delete(url);
  if (row.confirmed !== row.wanted) show(row.buttons, row.confirmed);
}

/** `isLiked` is the server's state. While the row has an open write, the wanted state shows instead. */
export function likeButton(button: HTMLElement, id: string | number, isLiked: boolean): void {
  const url = `/likes/${encodeId(id)}`;
  const row = rows.get(url);
  row?.buttons.add(button);
  show([button], row?.wanted ?? isLiked);
  button.onclick = () => toggle(button, url);
}
