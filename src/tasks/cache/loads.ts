import type { SharedRun } from './shared-run.js';

/** A run's right to store its result. */
interface Claim {
  _withdraw: () => void;
}

/** What is under way for one entry. Under `share` that is one run, which calls can join. */
export interface Load<Args, Result> extends SharedRun<Result> {
  /** The oldest comes first. */
  _claims: Set<Claim>;
  /** The arguments of its first call. */
  _args: Args;
}

/** A load is listed for as long as it has a claim, so nobody joins a run that was cleared or has ended. */
export type Loads<Args, Result> = Map<string, Load<Args, Result>>;

/** Adds a claim, which holds until it is withdrawn or the signal aborts. */
export const addClaim = <Args, Result>(
  loads: Loads<Args, Result>,
  id: string,
  load: Load<Args, Result>,
  signal: AbortSignal,
): Claim => {
  const claim: Claim = {
    _withdraw() {
      signal.removeEventListener('abort', claim._withdraw);
      if (load._claims.delete(claim) && !load._claims.size) loads.delete(id);
    },
  };
  if (!signal.aborted) {
    signal.addEventListener('abort', claim._withdraw);
    load._claims.add(claim);
    loads.set(id, load);
  }
  return claim;
};

/** Withdraws the claims that are older than `survivor` or, given none, all claims. */
export const withdrawClaims = (load?: Load<unknown, unknown>, survivor?: Claim): void => {
  if (!load) return;
  for (const claim of load._claims) {
    if (claim === survivor) return;
    claim._withdraw();
  }
};
