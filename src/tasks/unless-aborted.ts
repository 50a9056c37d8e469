/**
 * Follows `work`, but rejects with the signal's reason as soon as it aborts, and then calls `stop`.
 * It starts no work under an aborted signal, leaves no listener, and keeps a late failure silent.
 */
export const unlessAborted = <Result>(
  signal: AbortSignal | undefined,
  work: () => Result | PromiseLike<Result>,
  stop?: () => void,
): Promise<Result> =>
  new Promise((resolve, reject) => {
    if (signal?.aborted) throw signal.reason;

    const stopListening = (): void => signal?.removeEventListener('abort', onAbort);
    const onAbort = (): void => {
      stopListening();
      reject(signal!.reason);
      stop?.();
    };
    signal?.addEventListener('abort', onAbort);

    const follow = async (): Promise<void> => {
      try {
        resolve(await work());
      } catch (error) {
        reject(error);
      }
      stopListening();
    };
    follow();
  });
