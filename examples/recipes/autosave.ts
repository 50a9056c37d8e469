// Saves one text after each pause in the typing. Writes go one at a time, and the newest goes last.
// While text is unsaved, the browser asks before the page is left. The saver also calls `saveNow` when
// the page is hidden, is shown again or comes back online.
//
// - A saver outlives its box. So in React, keep the saver outside the component, and read the status
//   with `useSyncExternalStore`. Keep the box's text outside too, saved or not. Otherwise a box that
//   mounts again shows old text.
// - An edit of old text is saved over newer text. The usual sources of old text are another tab, Back,
//   a form's reset, a cache, a load that overtook a write, `useTask`'s last `value`, and Ctrl+Z in a
//   reused box.
// - Text that the saver was not given is saved only at the next edit. Examples are text that Back
//   refills, and text typed before the script ran.
// - A write that seemed to fail may have been stored, so it must be safe to repeat. A server that
//   checks versions, as with If-Match, can refuse the repeat and all later writes.

import { taskStore, type Task, type TaskStore } from 'one-promise-wins/store';
import { debounce, serial } from 'one-promise-wins/tasks';

export interface Autosave<Text, Result> extends Pick<
  TaskStore<[Text], Result>,
  'get' | 'subscribe'
> {
  edit: (text: Text) => void;
  saveNow: () => Promise<boolean>;
  unsavedText: () => Text | undefined;
  discard: () => void;
}

/** `write` must fail unless the text was stored. The status is 'fulfilled' once the newest text is. */
export function createAutosave<Text = string, Result = unknown>(
  write: Task<[text: Text], Result>,
): Autosave<Text, Result> {
  const writeSoon = debounce(serial(write), 1000);
  const { run, reload, reset, result, get, subscribe } = taskStore(writeSoon);
  let newestText: Text | undefined;
  const isUnsaved = (): boolean => ['pending', 'rejected'].includes(get().status);
  const warn = (event: Event): void => event.preventDefault();

  /** Gives the newest text, or `undefined` when all is saved. Use it to offer a copy after a failure. */
  const unsavedText = (): Text | undefined => (isUnsaved() ? newestText : undefined);

  function edit(text: Text): void {
    newestText = text;
    run(text);
  }

  /**
   * Skips the pause, or tries again after a failure. Gives `true` if the newest text is saved, or if
   * there was nothing to save. On a hung server, it waits through all the retries of your `write`.
   */
  async function saveNow(): Promise<boolean> {
    if (!isUnsaved()) return true;
    if (get().status === 'rejected') reload();
    writeSoon.flush();
    await result().catch(() => {}); // This also waits for later edits.
    return get().status === 'fulfilled';
  }

  subscribe(() => {
    if (typeof window === 'undefined') return;
    const method = isUnsaved() ? 'addEventListener' : 'removeEventListener';
    window[method]('beforeunload', warn);
    window[method]('online', saveNow);
    document[method]('visibilitychange', saveNow);
  });

  // `discard` drops text that is waiting. A write that has started goes on, with its retries.
  return { edit, get, subscribe, saveNow, unsavedText, discard: reset };
}
