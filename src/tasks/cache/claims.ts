import type { Id } from './id.js';
import type { Join } from './share-run.js';

/**
 * A run's right to store its result. The run loses that right when it is aborted, when its entry
 * is cleared, or when a newer run has stored a result.
 */
export interface Claim<Outcome> {
  /**
   * Whether the run still has the right. This also reads the signal, because the claim's abort
   * listener never runs if an earlier listener calls `stopImmediatePropagation`.
   */
  _isHeld: () => boolean;
  _withdraw: () => void;
  /** Only a shared run has this. So a run can be joined for as long as its claim holds. */
  _join: Join<Outcome> | undefined;
}

/** The claims on each id, oldest first. An id that has none is not listed. */
export type Claims<Outcome> = Map<Id, Set<Claim<Outcome>>>;

export const claimsOn = <Outcome>(claims: Claims<Outcome>, id: Id): Set<Claim<Outcome>> =>
  claims.get(id) || new Set();

/** Withdraws the claims that are older than `survivor` or, given no survivor, all of them. */
export const withdrawClaims = (
  claims: Claims<unknown>,
  id: Id,
  survivor?: Claim<unknown>,
): void => {
  for (const claim of claimsOn(claims, id)) {
    if (claim === survivor) return;
    claim._withdraw();
  }
};

/** Adds a claim. An abort withdraws it at once, because an aborted run may never settle. */
export const addClaim = <Outcome>(
  claims: Claims<Outcome>,
  id: Id,
  signal: AbortSignal,
  join: Join<Outcome> | undefined,
): Claim<Outcome> => {
  const claimsOnId = claimsOn(claims, id);

  const withdraw = (): void => {
    signal.removeEventListener('abort', withdraw);
    if (claimsOnId.delete(claim) && !claimsOnId.size) claims.delete(id);
  };
  const isHeld = (): boolean => !signal.aborted && claimsOnId.has(claim);
  const claim = { _isHeld: isHeld, _withdraw: withdraw, _join: join };

  if (!signal.aborted) {
    signal.addEventListener('abort', withdraw);
    claims.set(id, claimsOnId.add(claim));
  }
  return claim;
};
