import { reasonOf } from './signals.js';

/**
 * Follows `work`, but rejects with the signal's reason as soon as it aborts, and then calls `stop`.
 * It starts no work under an aborted signal, leaves no listener, and keeps a late failure silent.
 */
export const unlessAborted = <Result>(
  signal: AbortSignal,
  work: () => Result | PromiseLike<Result>,
  stop?: () => void,
): Promise<Result> =>
  new Promise((resolve, reject) => {
    if (signal.aborted) throw reasonOf(signal);

    const onAbort = (): void => {
      signal.removeEventListener('abort', onAbort);
      reject(reasonOf(signal));
      if (stop) stop();
    };
    signal.addEventListener('abort', onAbort);

    const follow = async (): Promise<void> => {
      try {
        resolve(await work());
      } catch (error) {
        reject(error);
      }
      signal.removeEventListener('abort', onAbort);
    };
    follow();
  });
