/** The server refuses a longer search. Quoted in full, it would push the error out of sight. */
const MAX_QUOTED = 100;
const segmenter = new Intl.Segmenter();

/** Puts a search in quotes, so that it can stand among the page's own words. */
export function quote(query) {
  // A pasted control character, such as a right-to-left override, would reverse those words.
  const text = query.replace(/\p{Bidi_Control}/gu, '\uFFFD');
  // One emoji counts as several characters, so cut in front of the one that crosses the limit.
  const firstCut = segmenter.segment(text).containing(MAX_QUOTED);
  return firstCut ? `“${text.slice(0, firstCut.index)}…”` : `“${text}”`;
}
