import type { OnePromiseNextContext } from '../../index.js';

/** What is under way for one entry: a run for each caller or, under `share`, one for them all. */
export interface Load<Result> {
  /** For each call that waits, the function with which it leaves. */
  _callers: Set<() => void>;
  /** The number of the newest run that has stored its result. */
  _newestStored: number;
  /** Whether a run's arguments changed under it, so that its result may be that of another entry. */
  _isSpoiled?: boolean;
  /** The shared run and its controller, until it settles. */
  _sharedRun?: Promise<Result> | undefined;
  _controller?: AbortController | undefined;
}

/** Only a load that is listed here can be joined, and only its runs may store. */
export type Loads<Result> = Map<string, Load<Result>>;

/** Adds a caller, and returns the function with which it leaves. The last to leave ends the load. */
export const enter = <Result>(
  loads: Loads<Result>,
  id: string,
  load: Load<Result>,
  signal: AbortSignal,
  leavesOnAbort: boolean,
): (() => void) => {
  const leave = (): void => {
    signal.removeEventListener('abort', leave);
    load._callers.delete(leave);
    if (load._callers.size) return;
    if (loads.get(id) === load) loads.delete(id);
    if (load._controller) load._controller.abort(signal.reason);
  };
  if (!signal.aborted) {
    if (leavesOnAbort) signal.addEventListener('abort', leave);
    load._callers.add(leave);
    loads.set(id, load);
  }
  return leave;
};

/** Gives the load's shared run, and starts it if there is none. */
export const joinRun = <Result>(
  load: Load<Result>,
  run: (context: OnePromiseNextContext) => Promise<Result>,
): Promise<Result> => {
  load._controller ||= new AbortController();
  load._sharedRun ||= run({ signal: load._controller.signal }).finally(() => {
    load._sharedRun = undefined;
    load._controller = undefined;
  });
  return load._sharedRun;
};

/** Keeps a load from storing and from being joined. Its callers still get their results. */
export const dismiss = <Result>(loads: Loads<Result>, id: string): void => {
  const load = loads.get(id);
  loads.delete(id);
  // Only a shared run still needs to know when its callers have gone.
  if (load && !load._controller) load._callers.forEach((leave) => leave());
};
