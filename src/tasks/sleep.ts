import { checkTimer } from '../options/checks.js';
import { calmSignal } from './shared/signals.js';
import { unlessAborted } from './shared/unless-aborted.js';

/**
 * Resolves after `ms`, or rejects with the signal's reason as soon as it aborts.
 *
 * @example
 * next(({ signal }) => sleep(3000, signal), hideToast);
 */
export const sleep = async (ms: number, signal?: AbortSignal): Promise<void> => {
  checkTimer('sleep: ms', ms);

  let timer: ReturnType<typeof setTimeout>;
  const wait = (): Promise<void> =>
    new Promise((resolve) => {
      timer = setTimeout(resolve, ms);
    });
  await unlessAborted(signal || calmSignal(), wait, () => clearTimeout(timer));
};
