// Loads JSON with a session's token. After a 401, it refreshes the tokens and asks once more.

import type { OnePromiseNextContext } from 'one-promise-wins';
import { cache, serial, timeout } from 'one-promise-wins/tasks';
import { errorFrom, getJson, HttpError } from './get-json.js';

type Token = string | null;
export type Session = { token: Token; refreshToken: Token };

/**
 * Each sign-in needs a new `session` object and its own `withSession`. Otherwise one user's request can
 * be repeated with the next user's token. Under `serial`, even an abort does not prevent that. At a
 * sign-out, set both tokens to `null` and abort your calls.
 */
export function withSession(
  session: Session,
): <Json>(context: OnePromiseNextContext, url: string | URL) => Promise<Json> {
  async function refresh(
    { signal }: OnePromiseNextContext,
    token: Token,
    refreshToken: Token,
  ): Promise<void> {
    // An earlier refresh or a sign-out may replace these tokens, before or during this request.
    const areReplaced = (): boolean =>
      session.token !== token || session.refreshToken !== refreshToken;
    if (areReplaced()) return;
    const response = await fetch('/refresh', { method: 'POST', body: refreshToken, signal });
    if (!response.ok) throw await errorFrom(response);
    const newTokens: Session = await response.json(); // The answer has both tokens.
    if (!areReplaced()) Object.assign(session, newTokens);
  }
  // A refresh token can be spent only once. With `share`, all requests that get a 401 wait for the same
  // refresh. `serial` keeps a caller from aborting that refresh, which would lose the new tokens.
  const refreshOnce = cache(serial(timeout(refresh, 10_000)), { share: true, ttl: 0 });

  return function getJsonInSession<Json>(context: OnePromiseNextContext, url: string | URL) {
    const get = (): Promise<Json> =>
      getJson(context, url, { authorization: `Bearer ${session.token}` });
    const { token, refreshToken } = session;
    return get().catch((error: unknown) => {
      if (!(error instanceof HttpError && error.status === 401)) throw error;
      return refreshOnce(context, token, refreshToken).then(get);
    });
  };
}
