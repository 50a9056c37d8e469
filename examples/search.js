import { sleep } from 'one-promise-wins/tasks';

const ZONES = Intl.supportedValuesOf('timeZone');
const MAX_LENGTH = 100;
const MAX_ROWS = 6;

export class BadQuery extends Error {}

function parse(queryString) {
  try {
    // URLSearchParams would swap broken escapes for other characters without a word.
    decodeURIComponent(queryString);
  } catch {
    throw new BadQuery('The query has a malformed percent-escape.');
  }
  const params = new URLSearchParams(queryString);
  const [query, ...others] = params.getAll('q');
  if (query === undefined || others.length > 0) throw new BadQuery('Give "q" exactly once.');
  if (query.length > MAX_LENGTH) {
    throw new BadQuery(`The search text is too long. It may have ${MAX_LENGTH} characters.`);
  }
  if (params.getAll('fail').some((value) => value !== '1')) {
    throw new BadQuery('"fail" must be 1 or absent.');
  }
  return { query, shouldFail: params.has('fail') };
}

/**
 * Shorter queries take longer, as broad searches do. So while someone types, answers overtake.
 * A query always takes the same time, so that the two panels can be compared.
 */
const delayFor = (query) => Math.max(200, 1400 - 400 * Math.max(0, query.length - 1));

const normalize = (text) => text.trim().toLowerCase().replaceAll('_', ' ');

/** Answers `q=<text>` with the time zones that contain it, or, with `fail=1`, with a 503. */
export async function search(queryString, signal) {
  const { query, shouldFail } = parse(queryString);
  await sleep(delayFor(query), signal);
  if (shouldFail) return { status: 503, body: { error: 'The server failed, as asked.' } };

  const wanted = normalize(query);
  const matches = ZONES.filter((zone) => normalize(zone).includes(wanted));
  return { status: 200, body: { query, total: matches.length, rows: matches.slice(0, MAX_ROWS) } };
}
